import { writeFileSync } from "node:fs";
import type { Scenario } from "./scenarios.ts";
import type { Tab } from "./tab.ts";
import { watchedRun } from "./timing.ts";

const HOTTEST = 40;

/** Saves a CPU profile that Chromium's Performance panel opens, and prints the functions with most time of their own. */
export async function profile(tab: Tab, scenario: Scenario, runs: number, path: string) {
  await (scenario.isCold ? tab.call("prepare", scenario.length) : watchedRun(tab, scenario));
  await tab.devtools.send("Profiler.enable");
  await tab.devtools.send("Profiler.setSamplingInterval", { interval: 200 });
  await tab.devtools.send("Profiler.start");
  for (let run = 0; run < (scenario.isCold ? 1 : runs); run++) {
    await scenario.run(tab, async (_, work) => void (await work()));
  }
  const { profile } = await tab.devtools.send("Profiler.stop");
  writeFileSync(path, JSON.stringify(profile));

  const samples = new Map<string, number>();
  for (const { callFrame, hitCount = 0 } of profile.nodes) {
    const name = callFrame.functionName || "(anonymous)";
    if (name !== "(idle)") samples.set(name, (samples.get(name) ?? 0) + hitCount);
  }
  const total = [...samples.values()].reduce((sum, count) => sum + count, 0);
  console.log(`\n${scenario.title}, ${tab.name}: ${path}`);
  for (const [name, count] of [...samples].sort((a, b) => b[1] - a[1]).slice(0, HOTTEST)) {
    console.log(`${((100 * count) / total).toFixed(1).padStart(5)}%  ${name.slice(0, 140)}`);
  }
}
