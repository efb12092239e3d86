import { type List, OVERSCAN } from "../list.ts";

/** What bench/leptos/src/lib.rs exports. */
interface Wasm {
  default(): Promise<unknown>;
  allocated(): number;
  Page: new (
    recycle: boolean,
    overscan: number,
  ) => Pick<List, "prepare" | "jump" | "unmount"> & {
    mount(host: HTMLElement, count: number | undefined, bare: boolean): void;
    update(): void;
  };
}

/** The list adds batches of rows to its margin, so a smaller one keeps about as many rows as the others have. */
const MARGIN = 0.7 * OVERSCAN;

const WASM_URL = "/wasm/page.js";

export async function create(recycle: boolean): Promise<List> {
  const wasm: Wasm = await import(/* @vite-ignore */ WASM_URL);
  await wasm.default();
  const page = new wasm.Page(recycle, MARGIN);
  return {
    prepare: (firstId, length) => page.prepare(firstId, length),
    mount: (host, { count, bare = false }) => page.mount(host, count, bare),
    update: () => page.update(),
    jump: (index) => page.jump(index),
    unmount: () => page.unmount(),
    allocated: wasm.allocated,
  };
}
