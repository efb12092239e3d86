import type { ListName } from "../page/main.ts";
import type { Tab } from "./tab.ts";

export const OURS = ["recreate", "recycle"] as const;
export const PEERS: ListName[] = ["virtua", "tanstack", "virtuoso"];
export const ALL: ListName[] = [...OURS, ...PEERS, "floor"];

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

const scrolling = (pixels: number, frames: number, count?: number) => ({
  unit: "frame",
  async run(tab: Tab, timed: Timed) {
    await tab.call("mount", { count });
    await timed(frames, () => tab.call("scroll", pixels, frames));
    await tab.call("unmount");
  },
});

const mounting = (count?: number, times = 4) => ({
  unit: "mount",
  async run(tab: Tab, timed: Timed) {
    for (let time = 0; time < times; time++) {
      await timed(1, () => tab.call("mount", { count }));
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
  jump: {
    title: "Jump in 400,000 rows",
    unit: "jump",
    lists: ALL,
    length: 400_000,
    async run(tab, timed) {
      await tab.call("mount");
      await timed(JUMPS.length, () => tab.call("jump", JUMPS));
      await tab.call("unmount");
    },
  },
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
} satisfies Record<string, Scenario>;

export type ScenarioName = keyof typeof SCENARIOS;
