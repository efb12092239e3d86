import type { ListName } from "../page/main.ts";
import type { Tab } from "./tab.ts";

export const OURS = ["recreate", "recycle"] as const;
export const PEERS: ListName[] = ["virtua", "tanstack", "virtuoso"];
export const ALL: ListName[] = [...OURS, ...PEERS, "floor"];

export const GRIDS = ["grid", "grid-recycle", "grid-virtua"] as const;

export const MASONRIES = ["masonry", "masonry-recycle", "masonry-virtua"] as const;

/** The lists that are filmed under real input. */
export const FILMED: ListName[] = [...OURS, "never-blank", ...PEERS];

/** Counts `work` towards the run, as so many frames, jumps, mounts or edits. */
export type Timed = (units: number, work: () => Promise<unknown>) => Promise<void>;

export interface Scenario {
  title: string;
  unit: string;
  lists: readonly ListName[];
  /** How many items to prepare before the first run. */
  length: number;
  /** Whether each run has a fresh page, in which none of the list's code has run yet. */
  isCold?: boolean;
  /** Leaves the list unmounted. */
  run(tab: Tab, timed: Timed): Promise<void>;
}

const scrolling = (pixels: number, frames: number, count?: number, sideways = 0, columns?: number) => ({
  unit: "frame",
  async run(tab: Tab, timed: Timed) {
    await tab.call("mount", { count, columns });
    await timed(frames, () => tab.call("scroll", pixels, frames, sideways));
    await tab.call("unmount");
  },
});

const mounting = (count?: number, times = 4, columns?: number, initial?: number) => ({
  unit: "mount",
  async run(tab: Tab, timed: Timed) {
    for (let time = 0; time < times; time++) {
      await timed(1, () => tab.call("mount", { count, columns, initial }));
      await tab.call("unmount");
    }
  },
});

const EDITED_LENGTH = 1_000_000;
const BATCH = 50;

const editing = (prepend: boolean) => ({
  unit: "edit",
  lists: [...OURS, ...PEERS],
  length: 0,
  async run(tab: Tab, timed: Timed) {
    await tab.call("prepare", EDITED_LENGTH);
    await tab.call("mount", { edited: true });
    await tab.call("jump", [500]);
    await tab.call("prepare", EDITED_LENGTH + BATCH, prepend ? BATCH : 0);
    await timed(1, () => tab.call("update", prepend));
    await tab.call("unmount");
  },
});

const JUMPS = Array.from({ length: 10 }, (_, jump) => ((jump + 1) * 151_237) % 399_000);
const jumping = (indexes: number[]) => ({
  unit: "jump",
  async run(tab: Tab, timed: Timed) {
    await tab.call("mount");
    await timed(indexes.length, () => tab.call("jump", indexes));
    await tab.call("unmount");
  },
});

const grids = { lists: GRIDS, length: 100_000 } as const;
const countedGrid = { lists: ["grid"], length: 0 } as const;
const masonries = { lists: MASONRIES, length: 1_000_000 } as const;
const ourMasonry = { lists: ["masonry"], length: 1_000_000 } as const;
const counted = { lists: ["recreate"], length: 0 } as const;

export const SCENARIOS = {
  scroll: {
    title: "Scroll 120 px a frame",
    lists: ALL,
    length: 100_000,
    ...scrolling(120, 90),
  },
  fling: {
    title: "Fling 3,000 px a frame",
    lists: ALL,
    length: 100_000,
    ...scrolling(3000, 45),
  },
  jump: { title: "Jump in 400,000 rows", lists: ALL, length: 400_000, ...jumping(JUMPS) },
  "mount-1k": {
    title: "Later mount of 1,000 rows",
    lists: ALL,
    length: 1000,
    ...mounting(),
  },
  "mount-1m": {
    title: "Later mount of 1,000,000 rows",
    lists: ALL,
    length: 1_000_000,
    ...mounting(),
  },
  "cold-1k": { title: "First mount of 1,000 rows", lists: ALL, length: 1000, isCold: true, ...mounting(undefined, 1) },
  "cold-1m": {
    title: "First mount of 1,000,000 rows",
    lists: ALL,
    length: 1_000_000,
    isCold: true,
    ...mounting(undefined, 1),
  },
  prepend: { title: "Prepend 50 to 1,000,000 keyed rows", ...editing(true) },
  append: { title: "Append 50 to 1,000,000 keyed rows", ...editing(false) },
  "count-mount-1k": { title: "Mount a count of 1,000", ...counted, ...mounting(1000) },
  "count-mount-1b": { title: "Mount a count of 1,000,000,000", ...counted, ...mounting(1e9) },
  "count-scroll-1k": { title: "Scroll a count of 1,000", ...counted, ...scrolling(120, 90, 1000) },
  "count-scroll-1b": { title: "Scroll a count of 1,000,000,000", ...counted, ...scrolling(120, 90, 1e9) },
  "grid-down": { title: "Scroll down 120 px a frame", ...grids, ...scrolling(120, 90) },
  "grid-across": { title: "Scroll sideways 120 px a frame", ...grids, ...scrolling(0, 90, undefined, 120) },
  "grid-diagonal": { title: "Scroll both ways 120 px a frame", ...grids, ...scrolling(120, 90, undefined, 120) },
  "grid-jump": { title: "Jump to a cell", ...grids, ...jumping(JUMPS.map((index) => index >> 2)) },
  "grid-cold": { title: "First mount", ...grids, isCold: true, ...mounting(undefined, 1) },
  "grid-mount-1k": { title: "Mount 1,000 by 1,000 cells", ...countedGrid, ...mounting(1000, 4, 1000) },
  "grid-mount-1b": { title: "Mount a billion by a million cells", ...countedGrid, ...mounting(1e9, 4, 1e6) },
  "grid-scroll-1k": { title: "Scroll 1,000 by 1,000 cells", ...countedGrid, ...scrolling(120, 90, 1000, 120, 1000) },
  "grid-scroll-1b": {
    title: "Scroll a billion by a million cells",
    ...countedGrid,
    ...scrolling(120, 90, 1e9, 120, 1e6),
  },
  "masonry-scroll": { title: "Scroll 120 px a frame", ...masonries, ...scrolling(120, 90) },
  "masonry-jump": { title: "Jump to an item", ...masonries, ...jumping(JUMPS.map((index) => index * 2)) },
  "masonry-open-first": { title: "Open masonry at item 0", ...ourMasonry, ...mounting() },
  "masonry-open-deep": {
    title: "Open masonry at item 900,000",
    ...ourMasonry,
    ...mounting(undefined, 4, undefined, 900_000),
  },
  "full-text-scroll": {
    title: "Scroll 120 px a frame, with and without `FullText`",
    unit: "frame",
    lists: ["recreate", "full-text"],
    length: 100_000,
    async run(tab: Tab, timed: Timed) {
      await tab.call("mount");
      // The stand-ins are built in this time.
      for (let wait = 0; wait < 4; wait++) await tab.call("settle");
      await timed(180, () => tab.call("scroll", 120, 180));
      await tab.call("unmount");
    },
  },
} satisfies Record<string, Scenario>;

export type ScenarioName = keyof typeof SCENARIOS;
