import type { List } from "../list.ts";
import { COLUMNS, columnFor, gridScreen } from "./cell.ts";

/** What bench/leptos/src/grid.rs exports. */
interface Wasm {
  default(): Promise<unknown>;
  GridPage: new (
    recycle: boolean,
  ) => {
    mount(host: HTMLElement, rows: number, columns: number): void;
    jump(row: number, column: number): void;
    unmount(): void;
  };
}

const WASM_URL = "/wasm/page.js";

export async function create(recycle: boolean): Promise<List> {
  const wasm: Wasm = await import(/* @vite-ignore */ WASM_URL);
  await wasm.default();
  const page = new wasm.GridPage(recycle);
  let rows = 0;
  return {
    screen: gridScreen,
    prepare(_, length) {
      rows = length;
    },
    mount: (host, { count = rows, columns = COLUMNS }) => page.mount(host, count, columns),
    jump: (row) => page.jump(row, columnFor(row)),
    unmount: () => page.unmount(),
  };
}
