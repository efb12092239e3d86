// Hydration and content security policies need a server, so these run in each engine from here.
import { expect, test } from "../harness/index.ts";
import { expectNear } from "../harness/list.ts";
import { type Browser, ENGINES, type Engine, isInstalled, startBrowser } from "../harness/webdriver.ts";

/** Waits for hydration, jumps if given an index, and returns each box from the list's top left corner. */
function boxesAfter(browser: Browser, index: number | null) {
  return browser.run(async (index) => {
    const script = Object.assign(document.createElement("script"), { type: "module" });
    script.textContent = "globalThis.app = await import('/pkg/site.js')";
    document.head.append(script);
    const frame = () => new Promise(requestAnimationFrame);
    const isReady = () => {
      try {
        return app.isReady();
      } catch {
        // The exports throw until the wasm has loaded.
        return false;
      }
    };
    while (!isReady()) await frame();
    if (index !== null) app.scrollToIndex(index);
    await frame().then(frame);
    const origin = (document.querySelector("#list") as Element).getBoundingClientRect();
    const boxes = [...document.querySelectorAll<HTMLElement>("#list [data-index], #list .slot")].map((element) => {
      const { left, top, bottom } = element.getBoundingClientRect();
      const box = { left: left - origin.left, top: top - origin.top, bottom: bottom - origin.top };
      return [element.dataset.index ?? element.textContent, box];
    });
    return Object.fromEntries(boxes) as Record<string, { left: number; top: number; bottom: number }>;
  }, index);
}

// In CI, scripts/test has already failed if an engine is missing.
for (const engine of (Object.keys(ENGINES) as Engine[]).filter(isInstalled)) {
  test.describe(engine, () => {
    let browser: Browser;
    test.beforeAll(async () => {
      browser = await startBrowser(engine);
    });
    test.afterAll(() => browser.close());

    test("each kind of markup hydrates and jumps", async ({ site }) => {
      for (const query of ["slots", "markup=ol&stripes", "markup=table&slots", "columns=3", "chat&lazy"]) {
        await browser.open(`${site.url}/list?${query}`);
        expectNear((await boxesAfter(browser, 300))[300]?.top, 0, `row 300's top in ${query}`);
      }
    });

    for (const start of ["csp", "csp&unrendered"]) {
      test(`layouts work with inline styles forbidden: ${start}`, async ({ site }) => {
        const open = async (query: string, index: number | null) => {
          await browser.open(`${site.url}/list?${start}&${query}`);
          return boxesAfter(browser, index);
        };
        const grid = await open("columns=3", 300);
        expect([300, 302, 303].map((index) => Math.round(grid[index].top))).toEqual([0, 0, 40]);
        const shelf = await open("horizontal", 300);
        expect([300, 303].map((index) => Math.round(shelf[index].left))).toEqual([0, 300]);
        const table = await open("markup=table&slots&sticky&stripes", 301);
        expect(["Header", 301].map((name) => Math.round(table[name].top))).toEqual([0, 30]);
        const sized = await open("fixed&size=55&groups", null);
        expectNear(sized[3].top, 165, "row 3's top");
        expectNear((await open("chat", null))[9999]?.bottom, 400, "the last row's end");
      });
    }
  });
}
