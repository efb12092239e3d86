import { launchOptions } from "../harness/chromium.ts";
import { watchProblems } from "../harness/index.ts";
import {
  BILLION,
  test as base,
  expect,
  expectAtEnd,
  expectNear,
  expectNoBlank,
  List,
  travel,
} from "../harness/list.ts";
import { installProbe } from "../harness/probe.ts";

// An emulated scale factor still lays out in CSS pixels. This flag makes Chromium round as on a real screen.
const test = base.extend<{ scale: number }>({
  scale: [1, { option: true }],
  list: async ({ playwright, site, scale }, use) => {
    const options = launchOptions();
    const args = [...(options.args ?? []), `--force-device-scale-factor=${scale}`, "--window-size=700,650"];
    const browser = await playwright.chromium.launch({ ...options, args });
    const page = await browser.newPage({ viewport: null });
    const problems = watchProblems(page);
    await page.addInitScript(installProbe);
    expect(await page.evaluate(() => devicePixelRatio)).toBe(scale);
    await use(new List(page, site.url));
    await browser.close();
    expect(problems).toEqual([]);
  },
});

/** Counts what the page does in `milliseconds`: DOM changes, scroll events, frames and timers asked for. */
function workDuring({ page }: List, milliseconds: number) {
  return page.evaluate(async (milliseconds) => {
    const work: string[] = [];
    const everything = { subtree: true, childList: true, attributes: true, characterData: true };
    new MutationObserver(() => work.push("mutation")).observe(document.body, everything);
    addEventListener("scroll", () => work.push("scroll"), true);
    const idle = new Promise((resolve) => setTimeout(resolve, milliseconds));
    for (const name of ["requestAnimationFrame", "setTimeout", "setInterval"]) {
      Object.assign(window, { [name]: () => work.push(name) });
    }
    await idle;
    return work;
  }, milliseconds);
}

test.describe("at device scale 1.25", () => {
  test.use({ scale: 1.25 });

  for (const query of ["", "&chat", "&fixed"]) {
    test(`rows of 18.5 px rest at the end${query}`, async ({ list }) => {
      await list.open(`/list?size=18.5${query}`);
      await list.jump(9999);
      await list.wheel(-100);
      while (!(await list.page.evaluate(() => app.isAtEnd()))) await list.wheel(60);
      expectAtEnd(await list.rest(), 10_000);
      expect(await workDuring(list, 2000)).toEqual([]);
      expect(await list.page.evaluate(() => app.isAtEnd())).toBe(true);
    });
  }
});

for (const scale of [1.25, 2, 3]) {
  test.describe(`at device scale ${scale}`, () => {
    test.use({ scale });

    test("a billion rows jump, scroll and end exactly", async ({ list }) => {
      await list.open(`/list?len=${BILLION}`);
      for (const index of [777_777_777, BILLION - 100]) {
        expectNear((await list.jump(index)).starts[index], 0, `row ${index}'s start`);
        const frames = await list.film(() => list.wheel(-60, 8));
        const scrolled = frames.reduce(
          (sum, { offset, writes }, number) =>
            number > 0 && writes === frames[number - 1].writes ? sum + offset - frames[number - 1].offset : sum,
          0,
        );
        expect(scrolled).toBeLessThan(-100);
        expectNear(travel(frames), -480, "the travel");
        expectNoBlank(frames);
      }
      await list.page.keyboard.press("Tab");
      await list.scrollWith(() => list.page.keyboard.press("End"));
      expectAtEnd(await list.rest(), BILLION);
      expect(await list.page.evaluate(() => app.isAtEnd())).toBe(true);
    });
  });
}
