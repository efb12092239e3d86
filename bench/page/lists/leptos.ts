import type { List } from "../list.ts";

/** What bench/leptos/src/lib.rs exports. */
interface Wasm {
  default(): Promise<unknown>;
  allocated(): number;
  Page: new (
    recycle: boolean,
    neverBlank: boolean,
  ) => Pick<List, "prepare" | "jump" | "unmount"> & {
    mount(host: HTMLElement, count: number | undefined, bare: boolean): void;
    update(): void;
  };
}

const WASM_URL = "/wasm/page.js";

export async function create(recycle: boolean, neverBlank = false): Promise<List> {
  const wasm: Wasm = await import(/* @vite-ignore */ WASM_URL);
  await wasm.default();
  const page = new wasm.Page(recycle, neverBlank);
  return {
    prepare: (firstId, length) => page.prepare(firstId, length),
    mount: (host, { count, bare = false }) => page.mount(host, count, bare),
    update: () => page.update(),
    jump: (index) => page.jump(index),
    unmount: () => page.unmount(),
    allocated: wasm.allocated,
  };
}
