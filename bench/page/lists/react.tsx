// What the two React lists share.
import { type ComponentType, memo, type RefObject } from "react";
import { flushSync } from "react-dom";
import { createRoot, type Root } from "react-dom/client";
import { ids, type List } from "../list.ts";
import { body, height, initial, title } from "../row.ts";

export const Row = memo(({ id }: { id: number }) => (
  <div className="row" style={{ height: height(id) }}>
    <div className="avatar">{initial(id)}</div>
    <div className="text">
      <div className="title">{title(id)}</div>
      <div className="body">{body(id)}</div>
    </div>
    <button type="button">Open</button>
  </div>
));

export interface Props {
  items: number[];
  edited: boolean;
  handle: RefObject<{ scrollToIndex(index: number): void } | null>;
}

export function reactList(Component: ComponentType<Props>): List {
  let items: number[] = [];
  let edited = false;
  // An app makes its root once, so that is no part of mounting a list.
  let root: Root | undefined;
  const handle: Props["handle"] = { current: null };
  const render = () => flushSync(() => root?.render(<Component items={items} edited={edited} handle={handle} />));

  return {
    prepare(firstId, length) {
      items = ids(firstId, length);
    },
    mount(host, options) {
      edited = options.edited ?? false;
      root ??= createRoot(host);
      render();
    },
    update: render,
    jump: (index) => handle.current?.scrollToIndex(index),
    unmount: () => flushSync(() => root?.render(null)),
  };
}
