import type { List } from "../list.ts";
import { masonryScreen } from "../masonry.ts";

/** What bench/leptos/src/lib.rs exports. */
interface Wasm {
  default(): Promise<unknown>;
  allocated(): number;
  Page: new (
    recycle: boolean,
    variant: string,
  ) => Pick<List, "prepare" | "jump" | "unmount"> & {
    mount(host: HTMLElement, count: number | undefined, bare: boolean, initial: number | undefined): void;
    update(): void;
  };
}

const WASM_URL = "/wasm/page.js";

export async function create(
  recycle: boolean,
  variant: "" | "never-blank" | "full-text" | "masonry" = "",
): Promise<List> {
  const wasm: Wasm = await import(/* @vite-ignore */ WASM_URL);
  await wasm.default();
  const page = new wasm.Page(recycle, variant);
  return {
    screen: variant === "masonry" ? masonryScreen : undefined,
    prepare: (firstId, length) => page.prepare(firstId, length),
    mount: (host, { count, bare = false, initial }) => page.mount(host, count, bare, initial),
    update: () => page.update(),
    jump: (index) => page.jump(index),
    unmount: () => page.unmount(),
    allocated: wasm.allocated,
  };
}
