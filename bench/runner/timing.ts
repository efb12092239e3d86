import type { Watched } from "../page/driver.ts";
import type { ListName } from "../page/main.ts";
import type { Scenario } from "./scenarios.ts";
import type { Metrics, OpenTab, Tab } from "./tab.ts";

/** Medians for one frame, jump, mount or edit. Times are main-thread CPU milliseconds. */
export interface Timing extends Watched {
  ms: number;
  fastestMs: number;
  slowestMs: number;
  styleMs: number;
  layoutMs: number;
  layouts: number;
}

export type Timings = Partial<Record<ListName, Timing>>;

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** An untimed run that judges every frame. It also warms up the compilers. */
export async function watchedRun(tab: Tab, scenario: Scenario): Promise<Watched> {
  await tab.call("prepare", scenario.length);
  const total = { frames: 0, blankFrames: 0, rows: 0, misses: 0 };
  await scenario.run(tab, async (_, work) => {
    await tab.call("watch");
    await work();
    const watched = (await tab.call("unwatch")) as Watched;
    total.frames += watched.frames;
    total.blankFrames += watched.blankFrames;
    total.misses += watched.misses;
    total.rows = watched.rows;
  });
  return total;
}

async function timedRun(tab: Tab, scenario: Scenario): Promise<Metrics> {
  const spent: Metrics = {};
  let allUnits = 0;
  await scenario.run(tab, async (units, work) => {
    const before = await tab.metrics();
    await work();
    for (const [name, value] of Object.entries(await tab.metrics())) {
      spent[name] = (spent[name] ?? 0) + value - before[name];
    }
    allUnits += units;
  });
  return Object.fromEntries(Object.entries(spent).map(([name, value]) => [name, value / allUnits]));
}

async function coldRun(open: OpenTab, name: ListName, scenario: Scenario): Promise<Metrics> {
  const tab = await open(name);
  await tab.call("prepare", scenario.length);
  await tab.call("settle");
  const spent = await timedRun(tab, scenario);
  await tab.close();
  return spent;
}

/** Runs the lists in turn, starting each round with the next, so that a slow spell falls on them all. */
export async function time(open: OpenTab, scenario: Scenario, lists: ListName[], runs: number): Promise<Timings> {
  const entrants = [];
  for (const name of lists) {
    const tab = await open(name);
    entrants.push({ tab, watched: await watchedRun(tab, scenario), samples: [] as Metrics[] });
  }
  for (let round = 0; round < runs; round++) {
    for (let turn = 0; turn < entrants.length; turn++) {
      const { tab, samples } = entrants[(round + turn) % entrants.length];
      samples.push(await (scenario.isCold ? coldRun(open, tab.name, scenario) : timedRun(tab, scenario)));
    }
  }

  const timings: Timings = {};
  for (const { tab, watched, samples } of entrants) {
    const ms = (metric: string) => samples.map((sample) => sample[metric] * 1000);
    timings[tab.name] = {
      ms: median(ms("TaskDuration")),
      fastestMs: Math.min(...ms("TaskDuration")),
      slowestMs: Math.max(...ms("TaskDuration")),
      styleMs: median(ms("RecalcStyleDuration")),
      layoutMs: median(ms("LayoutDuration")),
      layouts: median(samples.map((sample) => sample.LayoutCount)),
      ...watched,
    };
    await tab.close();
  }
  return timings;
}
