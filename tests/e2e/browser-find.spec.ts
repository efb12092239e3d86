// The browser's own search. No script can open it, so these tests type into a real window on a virtual display.
import { execFileSync } from "node:child_process";
import { expect, test } from "./harness/index.ts";
import { type Browser, startBrowser } from "./harness/webdriver.ts";

const NEEDLES = [5, 3000, 3012, 3040, 9000, 99_990];

function xdotool(browser: Browser, ...args: string[]) {
  execFileSync("xdotool", args, { env: { ...process.env, DISPLAY: browser.display } });
}

/** The lines with the word that are on screen, and how many lines there are to find. */
function look(browser: Browser) {
  return browser.run(async () => {
    const rows = [...document.querySelectorAll<HTMLElement>("[data-index]")];
    const isOnScreen = (row: HTMLElement) => {
      const { x, y, height } = row.getBoundingClientRect();
      return row.contains(document.elementFromPoint(x + 20, y + height / 2));
    };
    const hidden = [...document.querySelectorAll("[hidden=until-found]")].map((own) => own.textContent).join("");
    return {
      shown: rows
        .filter((row) => row.textContent.includes("needle") && isOnScreen(row))
        .map((row) => Number(row.dataset.index)),
      lines: rows.length + hidden.split("\n").length - 1,
    };
  }, null);
}

for (const engine of ["chromium", "firefox"] as const) {
  test(`in ${engine}, Enter and Shift+Enter in the browser's search visit each match once`, async ({ demo }) => {
    const browser = await startBrowser(engine, { hasWindow: true });
    const arriveAt = async (line: number) => {
      await expect.poll(() => look(browser)).toEqual({ shown: expect.arrayContaining([line]), lines: 100_000 });
      // A search that had skipped this match would have moved on by now.
      await new Promise((resolve) => setTimeout(resolve, 400));
      expect((await look(browser)).shown).toContain(line);
    };
    try {
      await browser.open(`${demo.url}/#/log`);
      await expect.poll(async () => (await look(browser)).lines, { timeout: 60_000 }).toBe(100_000);
      // With no window manager, the keys go to the window under the pointer.
      xdotool(browser, "mousemove", "3", "400", "click", "1", "sleep", "0.5", "key", "ctrl+f", "sleep", "1.5");
      xdotool(browser, "type", "--delay", "100", "needle");
      await new Promise((resolve) => setTimeout(resolve, 1500));
      await arriveAt(5);
      for (const [key, lines] of [
        ["Return", [...NEEDLES.slice(1), 5, 3000]],
        ["shift+Return", [5, ...NEEDLES.toReversed()]],
      ] as const) {
        for (const line of lines) {
          xdotool(browser, "key", key);
          await arriveAt(line);
        }
      }
    } finally {
      await browser.close();
    }
  });
}
