import { setTimeout as sleep } from "node:timers/promises";
import { OURS } from "./scenarios.ts";
import type { OpenTab, Tab } from "./tab.ts";

export const REST_SECONDS = 2;

const CALLBACKS = new Set(["TimerFire", "FireAnimationFrame", "FireIdleCallback"]);

async function callbacksDuring(tab: Tab, work: () => Promise<unknown>): Promise<number> {
  let callbacks = 0;
  const count = ({ value }: { value: Record<string, string>[] }) => {
    callbacks += value.filter((event) => CALLBACKS.has(event.name)).length;
  };
  tab.devtools.on("Tracing.dataCollected", count);
  await tab.devtools.send("Tracing.start", { traceConfig: { includedCategories: ["devtools.timeline"] } });
  await work();
  const complete = new Promise((resolve) => tab.devtools.once("Tracing.tracingComplete", resolve));
  await tab.devtools.send("Tracing.end");
  await complete;
  tab.devtools.off("Tracing.dataCollected", count);
  return callbacks;
}

/** Counts the timer, frame and idle callbacks in the browser's trace once scrolling has stopped. */
export async function callbacksAtRest(open: OpenTab): Promise<number> {
  let callbacks = 0;
  for (const name of OURS) {
    const tab = await open(name);
    await tab.call("prepare", 100_000);
    await tab.call("mount");
    const scrolling = await callbacksDuring(tab, () => tab.call("scroll", 120, 10));
    if (scrolling === 0) throw new Error("The trace shows no callback even while scrolling, so it proves nothing.");
    await sleep(500);
    callbacks += await callbacksDuring(tab, () => sleep(REST_SECONDS * 1000));
    await tab.close();
  }
  return callbacks;
}
