// Measures what `FullText` costs while it builds its stand-ins.
import { execFileSync } from "node:child_process";
import type { Browser } from "@playwright/test";
import type { ListName } from "../page/main.ts";
import type { OpenTab } from "./tab.ts";
import { median } from "./timing.ts";

export const FULL_TEXT_ROWS = 100_000;

export interface FullTextCost {
  /** The longest that a timer had to wait for the main thread, after the list had mounted. */
  longestTaskMs: number;
  characters: number;
  /** How much more the renderer's resident memory grew than for the same list without it. */
  addedBytes: number;
}

const WATCH_TASKS = `new Promise((resolve) => {
  let [last, longest] = [performance.now(), 0];
  const [end, channel] = [last + 2000, new MessageChannel()];
  channel.port1.onmessage = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
    last < end ? setTimeout(() => channel.port2.postMessage(0), 0) : resolve(longest);
  };
  channel.port2.postMessage(0);
})`;

async function residentBytes(browser: Browser): Promise<number> {
  const devtools = await browser.newBrowserCDPSession();
  const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const sizes = execFileSync("ps", ["-o", "rss=", "-p", ids.join()], { encoding: "utf8" }).trim().split(/\s+/);
  return 1024 * sizes.reduce((sum, size) => sum + Number(size), 0);
}

async function mountOnce(open: OpenTab, browser: Browser, name: ListName): Promise<FullTextCost> {
  const tab = await open(name);
  await tab.call("prepare", FULL_TEXT_ROWS);
  await tab.collectGarbage();
  const before = await residentBytes(browser);
  await tab.evaluate("driver.mountOnly()");
  const longestTaskMs = await tab.evaluate<number>(WATCH_TASKS);
  await tab.collectGarbage();
  const addedBytes = (await residentBytes(browser)) - before;
  const texts = "[...document.querySelectorAll('[hidden=until-found]')]";
  const characters = await tab.evaluate<number>(`${texts}.reduce((sum, own) => sum + own.firstChild.length, 0)`);
  await tab.close();
  return { longestTaskMs, characters, addedBytes };
}

export async function measureFullText(open: OpenTab, browser: Browser): Promise<FullTextCost> {
  const runs: FullTextCost[] = [];
  for (let run = 0; run < 3; run++) {
    const [plain, own] = [await mountOnce(open, browser, "recreate"), await mountOnce(open, browser, "full-text")];
    runs.push({ ...own, addedBytes: own.addedBytes - plain.addedBytes });
  }
  return {
    longestTaskMs: Math.max(...runs.map((run) => run.longestTaskMs)),
    characters: runs[0].characters,
    addedBytes: median(runs.map((run) => run.addedBytes)),
  };
}
