import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { launchOptions } from "../../tests/e2e/harness/chromium.ts";
import { serveFolder } from "../../tests/e2e/harness/servers.ts";
import type { ListName } from "../page/main.ts";
import { measureBlanks } from "./blank.ts";
import { buildScripts, buildWasm, OUT, SITE } from "./build.ts";
import { measureFullText } from "./full-text.ts";
import { measureMemory } from "./memory.ts";
import { profile } from "./profile.ts";
import { printTimings, publish, type Results } from "./report.ts";
import { callbacksAtRest } from "./rest.ts";
import { ALL, FILMED, GRIDS, MASONRIES, OURS, SCENARIOS, type Scenario, type ScenarioName } from "./scenarios.ts";
import { measureSizes } from "./size.ts";
import { Tab } from "./tab.ts";
import { time } from "./timing.ts";

const PARTS = [...Object.keys(SCENARIOS), "blank", "full-text", "memory", "rest", "size"];

const LISTS: ListName[] = [...ALL, "never-blank", "full-text", ...GRIDS, ...MASONRIES];

const USAGE = `Usage: bench/run [options] [part ...]

Parts, all by default: ${PARTS.join(", ")}

  --lists a,b    only these of: ${LISTS.join(", ")}
  --runs N       timed runs of each list (default 5)
  --profile      take CPU profiles instead of times (of our lists, unless --lists is given)
  --write        put the figures in bench/results.json and docs/performance.md
  --build-only   build the pages and stop
  --no-build     use the pages as last built`;

const flag = { type: "boolean" } as const;
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    lists: { type: "string" },
    runs: { type: "string", default: "5" },
    profile: flag,
    write: flag,
    "build-only": flag,
    "no-build": flag,
    help: flag,
  },
});

function refuse(problem: string): never {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

const parts = positionals.length ? positionals : PARTS;
const lists = (options.lists?.split(",") ?? (options.profile ? [...OURS, "grid"] : LISTS)) as ListName[];
const runs = Number(options.runs);
if (options.help) {
  console.log(USAGE);
  process.exit();
}
for (const part of parts) if (!PARTS.includes(part)) refuse(`No part is called '${part}'.`);
for (const list of lists) if (!LISTS.includes(list)) refuse(`No list is called '${list}'.`);
if (!Number.isInteger(runs) || runs < 1) refuse("--runs needs a whole number above 0.");
if (options.write && (options.lists || options.profile || runs < 5)) {
  refuse("Published figures need every list and at least five runs.");
}

if (!options["no-build"]) {
  await buildScripts();
  if (lists.some((list) => !/virtua|tanstack|virtuoso|floor/.test(list))) buildWasm();
}
if (options["build-only"]) process.exit();

const server = await serveFolder(SITE);
const browser = await chromium.launch(launchOptions());
const open = (name: ListName) => Tab.open(browser, server.url, name);
const results: Results = { timings: {} };
try {
  for (const part of parts) {
    if (part in SCENARIOS) await runScenario(part as ScenarioName);
    else if (!options.profile) await runCheck(part);
  }
} finally {
  await browser.close();
  await server.close();
}
if (options.write) publish(results);

async function runScenario(name: ScenarioName) {
  const scenario: Scenario = SCENARIOS[name];
  const entrants = scenario.lists.filter((list) => lists.includes(list));
  if (options.profile) {
    for (const list of entrants) {
      const tab = await open(list);
      await profile(tab, scenario, runs, join(OUT, `${name}-${list}.cpuprofile`));
      await tab.close();
    }
  } else if (entrants.length) {
    const timings = await time(open, scenario, entrants, runs);
    printTimings(scenario, timings);
    results.timings[name] = timings;
    results.machine = `Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0].model}, median of ${runs} runs`;
  }
}

async function runCheck(part: string) {
  if (part === "blank") {
    // Each film takes seconds, and the films vary little.
    results.blank = await measureBlanks(
      open,
      FILMED.filter((list) => lists.includes(list)),
      Math.min(runs, 3),
    );
  }
  if (part === "full-text") results[part] = await measureFullText(open, browser);
  if (part === "memory") results.memory = await measureMemory(open);
  if (part === "rest") results.rest = await callbacksAtRest(open);
  if (part === "size") results.size = measureSizes();
  console.log(`\n${part}:`, results[part as keyof Results]);
}
