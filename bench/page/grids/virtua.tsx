/** @jsxImportSource solid-js */
import { render } from "solid-js/web";
import { VGrid, type VGridHandle } from "virtua/solid";
import type { List } from "../list.ts";
import { COLUMN_WIDTH, COLUMNS, cellClass, columnFor, gridScreen } from "./cell.ts";

// Its header is its first row. A cell never changes, so `@once` and `textContent` spare Solid its effects.
const cell = (row: number, column: number) =>
  row === 0 ? (
    <div class="heading" textContent={/*@once*/ column} />
  ) : (
    <div class={/*@once*/ cellClass(row - 1)} textContent={/*@once*/ `${row - 1}:${column}`} />
  );

export function create(): List {
  let rows = 0;
  let handle: VGridHandle | undefined;
  let dispose: () => void;
  const keep = (given?: VGridHandle) => {
    handle = given;
  };

  return {
    screen: gridScreen,
    prepare(_, length) {
      rows = length;
    },
    mount(host) {
      dispose = render(
        () => (
          <VGrid
            ref={keep}
            rows={rows + 1}
            cols={COLUMNS}
            rowHeight="auto"
            colWidth={COLUMN_WIDTH}
            headerRows={1}
            headerCols={1}
          >
            {cell}
          </VGrid>
        ),
        host,
      );
    },
    jump: (row) => handle?.scrollToIndex({ rowIndex: row + 1, colIndex: columnFor(row) }),
    unmount: () => dispose(),
  };
}
