import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../tests/e2e/harness/servers.ts";
import type { ListName } from "../page/main.ts";
import type { Blanks } from "./blank.ts";
import { type Bar, chart } from "./chart.ts";
import { FULL_TEXT_ROWS, type FullTextCost } from "./full-text.ts";
import type { Held, Memory } from "./memory.ts";
import { REST_SECONDS } from "./rest.ts";
import {
  ALL,
  FILMED,
  GRIDS,
  MASONRIES,
  OURS,
  PEERS,
  SCENARIOS,
  type Scenario,
  type ScenarioName,
} from "./scenarios.ts";
import type { Sizes } from "./size.ts";
import type { Timing, Timings } from "./timing.ts";

export interface Results {
  machine?: string;
  timings: Partial<Record<ScenarioName, Timings>>;
  blank?: Blanks;
  "full-text"?: FullTextCost;
  memory?: Memory;
  rest?: number;
  size?: Sizes;
}

const RESULTS = join(ROOT, "bench/results.json");
const PAGE = join(ROOT, "docs/performance.md");
const CHART = join(ROOT, "docs/performance.svg");

const LABELS: Record<ListName, string> = {
  recreate: "Ours, Recreate",
  recycle: "Ours, Recycle",
  "never-blank": "Ours, `never_blank`",
  virtua: "virtua",
  tanstack: "TanStack Virtual",
  virtuoso: "react-virtuoso",
  floor: "Floor",
  grid: "Ours, Recreate",
  "grid-recycle": "Ours, Recycle",
  "grid-virtua": "virtua's `VGrid`",
  masonry: "Ours, Recreate",
  "masonry-recycle": "Ours, Recycle",
  "masonry-virtua": "virtua's `VMasonry`",
  "full-text": "Ours, `FullText`",
};

const fastestPeer = (timings: Timings) =>
  Math.min(...[...PEERS, GRIDS[2], MASONRIES[2]].map((peer) => timings[peer]?.ms ?? Infinity));
const ratio = (timings: Timings, list: ListName) => (timings[list]?.ms ?? NaN) / fastestPeer(timings);
const rounded = (_: string, value: unknown) => (typeof value === "number" ? Number(value.toFixed(3)) : value);
const kB = (bytes: number) => `${(bytes / 1000).toFixed(1)} kB`;

export function printTimings(scenario: Scenario, timings: Timings) {
  console.log(`\n${scenario.title}, for each ${scenario.unit}`);
  const rows = Object.entries(timings).map(([list, timing]) => [
    list,
    { ratio: ratio(timings, list as ListName) || undefined, ...timing },
  ]);
  console.table(JSON.parse(JSON.stringify(Object.fromEntries(rows), rounded)));
}

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** The scenarios that were run beside the peers. */
function compared(results: Results) {
  return (Object.entries(SCENARIOS) as [ScenarioName, Scenario][]).flatMap(([name, scenario]) => {
    const timings = results.timings[name];
    return timings && scenario.lists.includes("virtua") ? [{ ...scenario, timings }] : [];
  });
}

function byList(results: Results, cell: (timing: Timing) => string): string {
  const rows = compared(results).map(({ title, timings }) => [
    title,
    ...ALL.map((list) => (timings[list] ? cell(timings[list]) : "")),
  ]);
  return table(["Work", ...ALL.map((list) => LABELS[list])], rows);
}

function ratios(results: Results): string {
  const rows = compared(results).map(({ title, timings }) => [
    title,
    ...OURS.map((list) => `**${ratio(timings, list).toFixed(2)}**`),
    timings.floor ? ratio(timings, "floor").toFixed(2) : "",
    LABELS[PEERS.find((peer) => ratio(timings, peer) === 1) as ListName],
  ]);
  return table(["Work", "`Recreate`", "`Recycle`", "Floor", "Fastest peer"], rows);
}

function blank(blanks: Blanks): string {
  const percent = (share = Number.NaN) => `${(100 * share).toFixed(1)}%`;
  const rows = Object.entries(blanks).map(([title, shares]) => [title, ...FILMED.map((list) => percent(shares[list]))]);
  return table(["Input", ...FILMED.map((list) => LABELS[list])], rows);
}

/** `entrants` are ours in two modes, and virtua's. */
function besideVirtua(results: Results, entrants: readonly ListName[]): string {
  const rows = (Object.entries(SCENARIOS) as [ScenarioName, Scenario][]).flatMap(([name, { title, lists }]) => {
    const timings = results.timings[name];
    if (!timings || !lists.includes(entrants[2])) return [];
    const cell = (list: ListName) => {
      const { ms = NaN, blankFrames, misses } = timings[list] ?? {};
      const share = list === entrants[2] ? "" : `**${ratio(timings, list).toFixed(2)}**, `;
      return `${share}${ms.toFixed(2)} ms${blankFrames ? `, ${blankFrames} blank` : ""}${misses ? `, ${misses} misplaced` : ""}`;
    };
    return [[title, ...entrants.map(cell)]];
  });
  return table(["Work", ...entrants.map((list) => LABELS[list])], rows);
}

function scale({ timings }: Results, kind: "count" | "grid", heads: string[]): string {
  const rows = (["mount", "scroll"] as const).map((work) => {
    const [few, many] = (["1k", "1b"] as const).map(
      (length) => timings[`${kind}-${work}-${length}`]?.[kind === "grid" ? kind : "recreate"]?.ms ?? NaN,
    );
    return [
      work === "mount" ? "Mount" : "Scroll, a frame",
      ...[few, many].map((ms) => `${ms.toFixed(2)} ms`),
      (many / few).toFixed(2),
    ];
  });
  return table(["Work", ...heads, "Ratio"], rows);
}

function masonryOpening({ timings }: Results): string {
  const [first, deep] = (["first", "deep"] as const).map((at) => timings[`masonry-open-${at}`]?.masonry?.ms.toFixed(2));
  return `Opening at item 0 takes ${first} ms, and at item 900,000 ${deep} ms.`;
}

function fullText({ longestTaskMs, characters, addedBytes }: FullTextCost, scroll: Timings = {}): string {
  const share = (scroll["full-text"]?.ms ?? NaN) / (scroll.recreate?.ms ?? NaN);
  const millions = (number: number) => (number / 1e6).toFixed(1);
  return `With \`FullText\` on ${FULL_TEXT_ROWS.toLocaleString("en")} rows and ${millions(characters)} million characters, scrolling takes ${share.toFixed(2)} of its usual time.
The longest task while the stand-ins are built is ${longestTaskMs.toFixed(0)} ms, and the renderer's resident memory is ${millions(addedBytes)} MB higher.`;
}

function memory({ atMount, bytesPerMeasuredRow, afterPasses, afterRemounts }: Memory): string {
  const row = (label: string, held: Held) => [
    label,
    kB(held.wasmBytes),
    kB(held.scriptBytes),
    `${held.nodes}`,
    `${held.listeners}`,
  ];
  const rows = [
    ...afterPasses.map((held, pass) => row(`Pass ${pass + 1} through 100,000 rows`, held)),
    row("10 mounts and unmounts", afterRemounts[0]),
    row("100 more", afterRemounts[1]),
  ];
  return `Mounting allocates ${kB(atMount[1000])} for 1,000 rows and ${kB(atMount[1e9])} for 1,000,000,000, with the rows on screen.
A measured row then costs ${bytesPerMeasuredRow.toFixed(1)} bytes.

${table(["Held after", "Wasm heap", "JavaScript heap", "DOM nodes", "Listeners"], rows)}`;
}

function size(sizes: Sizes): string {
  const row = (label: string, app: keyof Sizes) => {
    const { gzippedBytes, datasourceNames, featureNames } = sizes[app];
    return [
      label,
      kB(gzippedBytes),
      kB(gzippedBytes - sizes.with_for.gzippedBytes),
      `${datasourceNames}`,
      `${featureNames}`,
    ];
  };
  return table(
    ["App", "Gzipped wasm", "Over `<For>`", "Datasource symbols", "Feature symbols"],
    [
      row("`<For>`", "with_for"),
      row("`<VirtualList>`", "with_list"),
      row("`<VirtualList>` on a datasource", "with_datasource"),
    ],
  );
}

function versions(): string {
  const { devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const packages = ["virtua", "solid-js", "@tanstack/react-virtual", "react-virtuoso", "react"];
  return packages.map((name) => `${name} ${devDependencies[name]}`).join(", ");
}

function sections(results: Results): Record<string, string | undefined> {
  return {
    ratios: ratios(results),
    machine: `Measured in ${results.machine}, with ${versions()}.`,
    times: byList(
      results,
      ({ ms, fastestMs, slowestMs }) => `${ms.toFixed(2)} (${fastestMs.toFixed(2)}–${slowestMs.toFixed(2)})`,
    ),
    blanks: byList(
      results,
      ({ blankFrames, frames, misses }) => `${blankFrames} of ${frames}${misses ? `, ${misses} misplaced` : ""}`,
    ),
    work: byList(results, ({ rows, layouts }) => `${rows.toFixed(0)} / ${layouts.toFixed(1)}`),
    blank: results.blank && blank(results.blank),
    scale: scale(results, "count", ["1,000 rows", "1,000,000,000 rows"]),
    grids: besideVirtua(results, GRIDS),
    masonry: `${besideVirtua(results, MASONRIES)}\n\n${masonryOpening(results)}`,
    fullText: results["full-text"] && fullText(results["full-text"], results.timings["full-text-scroll"]),
    gridScale: scale(results, "grid", ["1,000 by 1,000", "1,000,000,000 by 1,000,000"]),
    memory: results.memory && memory(results.memory),
    rest: `Timer, frame and idle callbacks in ${REST_SECONDS} s at rest: ${results.rest}.`,
    size: results.size && size(results.size),
  };
}

function kind(list: ListName): Bar["kind"] {
  if (list === "floor") return list;
  return PEERS.includes(list) ? "peer" : "ours";
}

/** Replaces the published figures of the parts that were run, and keeps the rest. */
export function publish(fresh: Results) {
  const old: Results = existsSync(RESULTS) ? JSON.parse(readFileSync(RESULTS, "utf8")) : { timings: {} };
  const results = { ...old, ...fresh, timings: { ...old.timings, ...fresh.timings } };
  writeFileSync(RESULTS, `${JSON.stringify(results, rounded, 2)}\n`);

  const texts = sections(results);
  const marked = /<!-- bench:(\w+) -->.*?<!-- \/bench -->/gs;
  const fill = (_: string, name: string) => `<!-- bench:${name} -->\n${texts[name] ?? ""}\n<!-- /bench -->`;
  writeFileSync(PAGE, readFileSync(PAGE, "utf8").replace(marked, fill));

  const panels = compared(results)
    .filter(({ timings }) => timings.floor)
    .map(({ title, unit, timings }) => ({
      title: `${title} (ms for each ${unit})`,
      bars: ALL.map((list) => ({ label: LABELS[list], ms: timings[list]?.ms ?? 0, kind: kind(list) })),
    }));
  writeFileSync(CHART, chart(panels));
}
