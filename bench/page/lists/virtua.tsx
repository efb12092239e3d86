/** @jsxImportSource solid-js */
import { batch, createSignal } from "solid-js";
import { render } from "solid-js/web";
import { VList, type VListHandle, VMasonry } from "virtua/solid";
import { ids, type List } from "../list.ts";
import { LANES, masonryScreen } from "../masonry.ts";
import { body, height, initial, title } from "../row.ts";

// An item never changes, so `@once` and `textContent` spare Solid its effects.
const row = (id: number) => (
  <div class="row" style={/*@once*/ { height: `${height(id)}px` }}>
    <div class="avatar" textContent={/*@once*/ initial(id)} />
    <div class="text">
      <div class="title" textContent={/*@once*/ title(id)} />
      <div class="body" textContent={/*@once*/ body(id)} />
    </div>
    <button type="button">Open</button>
  </div>
);

export function create(isMasonry = false): List {
  let prepared: number[] = [];
  let handle: Pick<VListHandle, "scrollToIndex"> | undefined;
  let dispose: () => void;
  const [items, setItems] = createSignal(prepared);
  const [shift, setShift] = createSignal(false);
  const keep = (given?: typeof handle) => {
    handle = given;
  };

  return {
    screen: isMasonry ? masonryScreen : undefined,
    prepare(firstId, length) {
      prepared = ids(firstId, length);
    },
    mount(host) {
      setItems(prepared);
      setShift(false);
      const masonry = () => (
        <VMasonry ref={keep} data={items()} lanes={LANES}>
          {row}
        </VMasonry>
      );
      const list = () => (
        <VList ref={keep} data={items()} shift={shift()}>
          {row}
        </VList>
      );
      dispose = render(isMasonry ? masonry : list, host);
    },
    update: (prepended) =>
      batch(() => {
        setShift(prepended);
        setItems(prepared);
      }),
    jump: (index) => handle?.scrollToIndex(index),
    unmount: () => dispose(),
  };
}
