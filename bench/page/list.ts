import type { Screen } from "./screen.ts";

/** The id of a fresh list's first item, which leaves room to prepend. */
export const FIRST_ID = 100_000;

export interface MountOptions {
  /** The items will be edited, so the list needs whatever holds its place. */
  edited?: boolean;
  /** Ours only: this many rows with no data behind them, in place of the prepared items. */
  count?: number;
  /** Our grid only: this many columns. */
  columns?: number;
  /** Ours only: the index to open at. */
  initial?: number;
  /** Ours only: a row is one empty element. */
  bare?: boolean;
}

/** One library under test. Its scroller must be the host's first child. */
export interface List {
  /** How to judge its frames, if it is a grid or masonry. */
  screen?: Screen;
  /** Makes the items that the next `mount` or `update` shows. This is never timed. */
  prepare(firstId: number, length: number): void;
  mount(host: HTMLElement, options: MountOptions): void;
  update?(prepended: boolean): void;
  jump(index: number): void;
  unmount(): void;
  /** Ours only: bytes allocated in wasm memory. */
  allocated?(): number;
}

export const ids = (first: number, length: number) => Array.from({ length }, (_, index) => first + index);
