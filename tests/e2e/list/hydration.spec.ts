import { accessibilityViolations } from "../harness/index.ts";
import { BILLION, expect, expectAtEnd, expectNear, expectSeamless, test } from "../harness/list.ts";

const PAGES: [path: string, shown: number][] = [
  ["/list", 0],
  ["/list?slots&gap=8", 0],
  ["/list?markup=ul&stripes", 0],
  ["/list?markup=ol&initial=500", 500],
  ["/list?markup=table&slots&sticky&stripes", 0],
  ["/list?markup=table&initial=501&stripes", 501],
  ["/list?columns=3&gap=16&initial=300", 300],
  ["/list?columns=fit", 0],
  ["/list?horizontal&initial=500", 500],
  ["/list?horizontal&rtl", 0],
  ["/list?scroller=window", 0],
  ["/list?scroller=window&initial=500", 500],
  ["/list?scroller=ancestor", 0],
  ["/list?groups", 0],
  ["/list?groups&initial=505", 505],
  ["/list?groups&columns=fit&gap=8&initial=505", 505],
  ["/list?masonry&size=60&gap=8&initial=500", 500],
  ["/list?reverse", 9999],
  ["/list?recycle&fixed&size=40&initial=500", 500],
  ["/list?chat", 9999],
  ["/list?chat&len=3", 2],
  ["/list?initial=end", 9999],
  ["/list?restore=vl1;400;0;7400;0;3:400", 400],
  [`/list?len=${BILLION}&initial=777777777`, 777_777_777],
  ["/list?markup=grid&slots&initial=500", 500],
  ["/list?lazy&slots&initial=500", 500],
  ["/suspense?lazy", 0],
  ["/headless", 0],
  ["/headless?initial=500", 500],
  ["/children", 0],
  ["/grid?frozen&resize&active", 0],
  ["/grid?million&rtl&lazy&initial=500", 500],
  ["/grid?scroller=window&recycle", 0],
  ["/suspense", 0],
  ["/suspense-in-order?initial=500", 500],
];

for (const [path, shown] of PAGES) {
  test(`${path} shows row ${shown} before the wasm, hydrates unseen and then scrolls`, async ({ list }) => {
    const hydrate = await list.openWithoutWasm(path);
    expect((await list.look()).visible).toContain(shown);
    await expectSeamless(list, hydrate);

    const target = path.includes("len=3") ? 1 : 150;
    expect((await list.jump(target)).visible).toContain(target);
  });
}

test("masonry keeps its first line on hydration, and closes up", async ({ list, page }) => {
  const hydrate = await list.openWithoutWasm("/list?masonry");
  const boxes = () => Promise.all([0, 1, 2].map((id) => page.locator(`[data-id="${id}"]`).boundingBox()));
  const before = await boxes();
  await hydrate();
  const { starts } = await list.rest();
  for (const [id, box] of (await boxes()).entries()) expectNear(box?.x, before[id]?.x ?? 0, `item ${id}'s lane`);
  expect([starts[0], starts[1], starts[2], starts[3]]).toEqual([0, 0, 0, 25]);
});

test("what follows a list hydrates too", async ({ list, page }) => {
  await list.open("/list?slots");
  await page.locator("#counter").click();
  await expect(page.locator("#counter")).toHaveText("1");
});

const MARKUPS = ["slots", "log", "markup=table&slots", "markup=grid&slots", "markup=ol&stripes&initial=501"];
const ROW_STYLES = ["groups", "fixed&size=40", "known", "known&groups&horizontal"];

for (const query of [...MARKUPS, ...ROW_STYLES]) {
  test(`/list?${query} has the same attributes from the server, hydrated and built afresh`, async ({ list, page }) => {
    const attributes = async () => {
      const shown = (await list.look()).visible.slice(0, 3);
      return page.evaluate((shown) => {
        const rows = shown.map((index) => `#list [data-index="${index}"]`);
        const selectors = ["#list", "#list > * > *", "#list > * > * > *", "#list thead tr", "#list tfoot tr", ...rows];
        return [...document.querySelectorAll<HTMLElement>(selectors.join())].map((element) => {
          const named = [...element.attributes].filter(({ name }) => !["style", "data-app-attributes"].includes(name));
          // A style's text depends on who wrote it, so a row's properties are compared one by one.
          const styles = element.matches("[data-index]") ? [...element.style] : [];
          return [
            ...named.map(({ name, value }) => `${name}=${value}`),
            ...styles.map((name) => `${name}: ${element.style.getPropertyValue(name)}`),
          ].sort();
        });
      }, shown);
    };
    const hydrate = await list.openWithoutWasm(`/list?${query}`);
    const served = await attributes();
    await hydrate();
    expect(await attributes()).toEqual(served);
    // The `log` page takes its list out of the tab order, which axe rightly objects to.
    if (query !== "log") expect(await accessibilityViolations(page, "#list")).toEqual([]);
    await page.evaluate(() => app.append(5));
    const grown = await attributes();

    await list.open(`/list?${query}&unrendered&len=10005`);
    expect(await attributes()).toEqual(grown);
  });
}

for (const path of ["/streamed", "/streamed?lazy"]) {
  test(`${path} arrives after the rest of its page, and its rows keep the server's data`, async ({ list, page }) => {
    await page.goto(list.origin + path, { waitUntil: "commit" });
    await expect(page.locator("body")).toHaveText("WaitingAfter");
    await fetch(`${list.origin}/release`, { method: "POST" });
    await list.hydrated();
    for (const id of [0, 1, 9]) await expect(page.locator(`[data-id="${id}"]`)).toHaveText(`${id} by the server`);
    await list.jump(500);
    await expect(page.locator('[data-id="500"]')).toHaveText("500 by the browser");
  });
}

test("an error that the server met in a row goes when it is mended", async ({ list, page }) => {
  await page.goto(`${list.origin}/errors`);
  await expect(page.getByText("Failed")).toBeVisible();
  await expect(async () => {
    await page.getByRole("button").click();
    await expect(page.getByText("Row 2", { exact: true })).toBeVisible({ timeout: 500 });
  }).toPass();
});

test("an empty list hydrates its empty slot, and then takes rows", async ({ list, page }) => {
  const hydrate = await list.openWithoutWasm("/list?len=0&slots");
  await expect(page.locator("#list")).toHaveText("HeaderNothingFooter");
  await hydrate();
  await page.evaluate(() => app.append(2));
  await expect(page.locator("#list")).toHaveText("HeaderRow 0Row 1Footer");
});

for (const [query, distance] of [
  ["", 300],
  ["?initial=500", 300],
  ["?scroller=window", 300],
  ["?markup=table", 300],
  ["?columns=fit&scroller=window", 200],
  ["?chat", -100],
] as const) {
  test(`hydrating /list${query} keeps a scroll made while the wasm loads`, async ({ list }) => {
    const hydrate = await list.openWithoutWasm(`/list${query}`);
    const before = await list.look();
    await list.wheel(distance);
    const [id] = before.visible;
    await expect.poll(async () => before.starts[id] - (await list.look()).starts[id]).toBe(distance);
    await expectSeamless(list, hydrate);
  });
}

test("scrolling past the server's rows leaves no blank once hydrated", async ({ list, page }) => {
  const hydrate = await list.openWithoutWasm("/list");
  await page.evaluate(() => probe.scroller().scrollTo(0, 100_000));
  await hydrate();
  const { visible, blank } = await list.look();
  expect(visible[0]).toBeGreaterThan(1000);
  expectNear(blank, 0, "the blank");
});

test("a hydrated chat follows its end", async ({ list, page }) => {
  await list.open("/list?chat");
  await page.evaluate(() => app.append(5));
  expectAtEnd(await list.rest(), 10_005);
});

test("a restored place is as many pixels into its row once hydrated", async ({ list }) => {
  await list.open("/list?restore=vl1;400;1700;7400;0;3:400");
  expectNear((await list.look()).starts[400], -17, "row 400's start");
});

test.describe("without script", () => {
  test.use({ javaScriptEnabled: false });

  test("rows can be read", async ({ page, site }) => {
    await page.goto(`${site.url}/list?initial=500`);
    await expect(page.getByText("Row 500", { exact: true })).toBeInViewport({ ratio: 1 });
    await expect(page.getByText("Row 503", { exact: true })).toBeInViewport({ ratio: 1 });
  });
});

test("200 requests beside a Suspense on a multi-threaded server", async ({ site }) => {
  const client = async (path: string) => {
    for (let request = 0; request < 25; request++) {
      const html = await (await fetch(site.url + path)).text();
      expect(html.match(/data-index="3"/g)).toHaveLength(2);
      expect(html).toMatch(/<i>late(<!>)?<\/i>/);
      expect(html).toMatch(/<p>beside(<!>)?<\/p>/);
    }
  };
  await Promise.all(Array.from({ length: 8 }, (_, number) => client(number % 2 ? "/suspense" : "/suspense-in-order")));
  expect(site.output()).toBe("");
});
