/** @jsxImportSource solid-js */
import { batch, createSignal } from "solid-js";
import { render } from "solid-js/web";
import { VList, type VListHandle } from "virtua/solid";
import { ids, type List } from "../list.ts";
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

export function create(): List {
  let prepared: number[] = [];
  let handle: VListHandle | undefined;
  let dispose: () => void;
  const [items, setItems] = createSignal(prepared);
  const [shift, setShift] = createSignal(false);
  const keep = (given?: VListHandle) => {
    handle = given;
  };

  return {
    prepare(firstId, length) {
      prepared = ids(firstId, length);
    },
    mount(host) {
      setItems(prepared);
      setShift(false);
      dispose = render(
        () => (
          <VList ref={keep} data={items()} shift={shift()}>
            {row}
          </VList>
        ),
        host,
      );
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
