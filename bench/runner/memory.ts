import type { OpenTab, Tab } from "./tab.ts";

const ROWS = 100_000;
const PASSES = 5;
const TALL_VIEWPORT = 16_000;

/** What is held once garbage is collected. */
export interface Held {
  wasmBytes: number;
  scriptBytes: number;
  nodes: number;
  listeners: number;
}

export interface Memory {
  /** Wasm bytes that the first mount allocates, by the list's length. */
  atMount: Record<number, number>;
  bytesPerMeasuredRow: number;
  afterPasses: Held[];
  /** After 10 mounts and unmounts, and after 100 more. */
  afterRemounts: [Held, Held];
}

async function held(tab: Tab): Promise<Held> {
  // The first collection only finalises what wasm held.
  await tab.collectGarbage();
  await tab.collectGarbage();
  const metrics = await tab.metrics();
  return {
    wasmBytes: await tab.call("allocated"),
    scriptBytes: metrics.JSHeapUsedSize,
    nodes: metrics.Nodes,
    listeners: metrics.JSEventListeners,
  };
}

async function allocatedByMount(open: OpenTab, count: number): Promise<number> {
  const tab = await open("recreate");
  const before = await tab.call("allocated");
  await tab.call("mount", { count });
  const after = await tab.call("allocated");
  await tab.close();
  return after - before;
}

/** Measures `Recreate`, the mode that builds and drops the most. */
export async function measureMemory(open: OpenTab): Promise<Memory> {
  const atMount: Memory["atMount"] = {};
  for (const count of [1000, 1e9]) atMount[count] = await allocatedByMount(open, count);

  const tab = await open("recreate");
  await tab.call("prepare", ROWS);
  await tab.call("mount", { bare: true });
  const mounted = await tab.call("allocated");
  const afterPasses = [];
  for (let pass = 0; pass < PASSES; pass++) {
    const seen = await tab.call("pass", TALL_VIEWPORT);
    if (seen !== ROWS) throw new Error(`A pass showed ${seen} rows of ${ROWS}.`);
    afterPasses.push(await held(tab));
  }
  await tab.call("unmount");

  await tab.call("remount", 10, {});
  const warm = await held(tab);
  await tab.call("remount", 100, {});
  const afterRemounts: Memory["afterRemounts"] = [warm, await held(tab)];
  await tab.close();
  return { atMount, bytesPerMeasuredRow: (afterPasses[0].wasmBytes - mounted) / ROWS, afterPasses, afterRemounts };
}
