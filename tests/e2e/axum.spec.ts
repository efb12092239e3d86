import type { Page } from "@playwright/test";
import { expect, test } from "./harness/index.ts";

const row = (page: Page, index: number) => page.locator(`[data-index="${index}"]`);
const list = (page: Page) => page.locator(".entries");
const status = (page: Page) => page.getByRole("status");
const total = async (page: Page) => Number.parseInt(await status(page).innerText(), 10);

/** Opens the page and waits for its event stream, which shows that it has hydrated. */
async function open(page: Page, url: string) {
  await Promise.all([page.waitForResponse(/\/live\?/), page.goto(url)]);
}

/** A list that grows with the first index of each page that the browser asks for. */
function watchRequests(page: Page): number[] {
  const indexes: number[] = [];
  page.on("request", (request) => {
    const url = new URL(request.url());
    if (url.pathname === "/api/entries") indexes.push(Number(url.searchParams.get("index")));
  });
  return indexes;
}

async function submit(page: Page, field: string, text: string) {
  await page.getByLabel(field, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

const scrollToEnd = (page: Page) => list(page).evaluate((element) => element.scrollTo(0, element.scrollHeight));

test.afterEach(({ axum }) => expect(axum.output()).not.toContain("panicked"));

test.describe("the Axum example without scripts", () => {
  test.use({ javaScriptEnabled: false });

  test("shows the first page and the total", async ({ page, axum }) => {
    await page.goto(axum.url);
    await expect(row(page, 0)).toContainText("Passed a lighthouse at mile 3");
    await expect(row(page, 15)).toContainText("at mile 48");
    await expect(row(page, 15)).toBeInViewport();
    expect(await total(page)).toBeGreaterThanOrEqual(1_000_000);
  });

  test("searches, and adds an entry", async ({ page, axum }) => {
    await page.goto(axum.url);
    await submit(page, "Search", "becalmed");
    await expect(status(page)).toHaveText("0 entries");
    await submit(page, "New entry", "Becalmed without scripts");
    await expect(row(page, 0)).toContainText("Becalmed without scripts");
  });
});

test.describe("the Axum example", () => {
  test("hydrates the server's rows and does not fetch them again", async ({ page, axum, problems }) => {
    const requests = watchRequests(page);
    const wasm = Promise.resolve().then(async () => {
      await row(page, 0).locator(".id").waitFor();
      return row(page, 0).locator(".id").elementHandle();
    });
    await page.route("**/*.wasm", async (route) => {
      await wasm;
      await route.continue();
    });
    await open(page, axum.url);
    expect(await (await wasm)?.evaluate((node) => node.isConnected)).toBe(true);

    await list(page).hover();
    await page.mouse.wheel(0, 1500);
    await expect(row(page, 55)).toContainText("at mile 168");
    expect(requests).toContain(50);
    expect(requests).not.toContain(0);
    expect(problems).toEqual([]);
  });

  test("reaches the millionth entry without loading what lies between", async ({ page, axum, problems }) => {
    const requests = watchRequests(page);
    await open(page, axum.url);
    await scrollToEnd(page);
    await expect(row(page, 999_999)).toContainText("at mile 3000000");
    await expect(row(page, 999_999)).toBeInViewport();
    expect(requests.filter((index) => index > 100 && index < 999_800)).toEqual([]);
    expect(problems).toEqual([]);
  });

  test("searches, and keeps the query as plain text", async ({ page, axum, problems }) => {
    await open(page, axum.url);
    await submit(page, "Search", "sighted a whale");
    await expect(status(page)).toHaveText("28571 entries");
    await scrollToEnd(page);
    await expect(row(page, 28_570)).toContainText("Sighted a whale at mile 2999955");

    const text = `100% <b>calm</b> & 'quiet' \\ _`;
    await submit(page, "Search", "%");
    await expect(status(page)).toHaveText("0 entries");
    await submit(page, "New entry", text);
    await expect(row(page, 0)).toContainText(text);
    await submit(page, "Search", "no such entry");
    await expect(status(page)).toHaveText("0 entries");
    await submit(page, "Search", text);
    await expect(status(page)).toHaveText("1 entry");
    expect(problems).toEqual([]);
  });

  test("pushes an entry to a reader at the end and to one far away", async ({ page, context, axum, problems }) => {
    const far = await context.newPage();
    await open(far, axum.url);
    await open(page, axum.url);
    const before = await total(page);
    await scrollToEnd(page);
    await expect(row(page, before - 1).locator(".id")).toHaveText(String(before));
    const place = await row(far, 0).boundingBox();

    const requests = watchRequests(page);
    await submit(page, "New entry", "Land ho");
    await expect(row(page, before)).toContainText("Land ho");
    await expect(status(page)).toHaveText(`${before + 1} entries`);
    expect(requests).toEqual([]);

    await expect(status(far)).toHaveText(`${before + 1} entries`);
    expect(await row(far, 0).boundingBox()).toEqual(place);
    expect(problems).toEqual([]);
  });

  test("lets go of its event stream while hidden, and then catches up", async ({ page, context, axum }) => {
    const setHidden = (tab: Page, hidden: boolean) =>
      tab.evaluate((value) => {
        Object.defineProperty(document, "hidden", { value, configurable: true });
        document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
      }, hidden);
    const tabs = [];
    for (let count = 0; count < 7; count++) {
      tabs.push(await context.newPage());
      await open(tabs[count], axum.url);
      await setHidden(tabs[count], true);
    }
    await open(page, axum.url);
    const before = await total(page);
    await submit(page, "New entry", "Seen from the eighth tab");
    await expect(status(page)).toHaveText(`${before + 1} entries`);
    expect(await total(tabs[0])).toBe(before);
    await setHidden(tabs[0], false);
    await expect(status(tabs[0])).toHaveText(`${before + 1} entries`);
  });

  test("finds nothing for a search that no entry can hold", async ({ page, axum }) => {
    for (const search of ["%00zzz", "a".repeat(60_000)]) {
      await page.goto(`${axum.url}/?search=${search}`);
      await expect(status(page)).toHaveText("0 entries");
    }
  });

  test("shows a failed request and retries it", async ({ page, axum }) => {
    await open(page, axum.url);
    await page.route("**/api/entries*", (route) => route.abort());
    await scrollToEnd(page);
    await expect(row(page, 999_995)).toContainText("Retry");
    await page.unrouteAll();
    await row(page, 999_995).getByRole("button").click();
    await expect(row(page, 999_995)).toContainText("at mile 2999988");
  });

  test("refuses a page that is too large", async ({ request, axum }) => {
    const response = await request.get(`${axum.url}/api/entries?index=0&count=1000000`);
    expect(response.ok()).toBe(false);
    expect(await response.text()).toContain("at most 50 entries");
  });
});
