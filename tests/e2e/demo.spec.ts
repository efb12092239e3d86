// Every check waits for a state, never for a time, so a slow machine only makes it take longer.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Page } from "@playwright/test";
import { accessibilityViolations, test as base, expect, ROOT } from "./harness/index.ts";

const PAGES_FOLDER = join(ROOT, "examples/demo/src/pages");
const PAGES = readdirSync(PAGES_FOLDER)
  .map((file) => basename(file, ".rs"))
  .filter((name) => name !== "mod");
const PHONE = { width: 360, height: 780 };

const test = base.extend<{ open: (name: string) => Promise<void> }>({
  open: async ({ page, demo, problems }, use) => {
    await use(async (name) => {
      await page.goto(`${demo.url}/#/${name}`);
      await expect(page.locator(`[data-page=${name}]`)).toBeVisible({ timeout: 60_000 });
      await showRows(page, name);
    });
    expect(problems).toEqual([]);
  },
});

async function showRows(page: Page, name: string) {
  if (name === "remote") await expect(figure(page, "Items")).toHaveText("1,000,000");
  await expect(rows(page).first()).toBeVisible();
}

const rows = (page: Page) => page.locator(".stage [data-index]");
const row = (page: Page, index: number) => page.locator(`.stage [data-index="${index}"]`);
const figure = (page: Page, name: string) => page.locator(`[data-figure=${name}] dd`);
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const choose = (page: Page, name: string, label: string) =>
  page.getByRole("combobox", { name }).selectOption({ label });
const numberIn = async (page: Page, name: string) => Number((await figure(page, name).innerText()).replace(/\D/g, ""));

async function goTo(page: Page, index: number) {
  await page.getByLabel("Go to").fill(String(index));
  await press(page, "Go");
}

async function visit(page: Page, name: string) {
  const link = `a[href="#/${name}"]`;
  await page.locator(`nav button:has(+ [popover] ${link})`).click();
  await page.locator(`nav ${link}`).click();
  await expect(page.locator(`[data-page=${name}]`)).toBeVisible();
  await showRows(page, name);
}

/** The rendered rows, each with its edges' distances from the same edges of the scroller. */
function layout(page: Page) {
  return page.evaluate(() => {
    const scroller = document.querySelector<HTMLElement>(".stage .scroller");
    const frame = scroller?.getBoundingClientRect() ?? new DOMRect();
    // Client sizes are rounded, so they only say what the scrollbars take.
    const height = scroller ? frame.height - (scroller.offsetHeight - scroller.clientHeight) : innerHeight;
    const width = scroller ? frame.width - (scroller.offsetWidth - scroller.clientWidth) : innerWidth;
    return [...document.querySelectorAll<HTMLElement>(".stage [data-index]")].map((element) => {
      const box = element.getBoundingClientRect();
      const [top, left] = [box.top - frame.top, box.left - frame.left];
      const [bottom, right] = [top + box.height - height, left + box.width - width];
      return { index: Number(element.dataset.index), text: element.textContent, top, bottom, left, right };
    });
  });
}

type Edge = "top" | "bottom" | "left" | "right";

async function expectRowAt(page: Page, index: number, edge: Edge, distance = 0) {
  const miss = async () =>
    Math.abs(((await layout(page)).find((box) => box.index === index)?.[edge] ?? NaN) - distance);
  await expect.poll(miss, `the ${edge} of row ${index} is at ${distance}`).toBeLessThanOrEqual(1);
}

/** The first row that starts well inside the viewport, clear of anything sticky. */
async function rowInView(page: Page, edge: Edge = "top") {
  const found = (await layout(page)).find((box) => box[edge] > 150);
  if (!found) throw new Error("No row is in view.");
  return found;
}

async function wheel(page: Page, x: number, y: number) {
  await page.mouse.move(200, 500);
  await page.mouse.wheel(x, y);
}

/** Turns the wheel by less than the overscan, and waits until the rows have moved by just that. */
async function nudge(page: Page, distance: number, edge: Edge = "top") {
  const before = await rowInView(page, edge);
  await (edge === "top" ? wheel(page, 0, distance) : wheel(page, distance, 0));
  await expectRowAt(page, before.index, edge, before[edge] - distance);
}

for (const name of PAGES) {
  test(`demo: #/${name} shows a few rows beside its source, and passes axe in light and dark`, async ({
    page,
    open,
  }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await open(name);
    expect(await rows(page).count()).toBeLessThan(150);
    await expect(page.locator(".source pre")).toHaveText(readFileSync(join(PAGES_FOLDER, `${name}.rs`), "utf8"));
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      expect(await accessibilityViolations(page), colorScheme).toEqual([]);
    }
  });
}

test("demo: every page fits a phone's width, where the source opens on request", async ({ page, open }) => {
  await page.setViewportSize(PHONE);
  await open("list");
  for (const name of PAGES) {
    await visit(page, name);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBeLessThanOrEqual(PHONE.width);
  }
  await expect(page.locator(".source")).toBeHidden();
  await press(page, "Source");
  await expect(page.locator(".source pre")).toBeInViewport();
});

test("demo: the menu works by keyboard, and each of its groups fits a phone", async ({ page, open }) => {
  await page.setViewportSize(PHONE);
  await open("list");
  const links = page.getByRole("navigation").getByRole("link");
  for (const group of await page.getByRole("navigation").getByRole("button").all()) {
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await expect(page.locator(":popover-open")).toBeInViewport({ ratio: 1 });
    await page.keyboard.press("Tab");
    await expect(links.first()).toBeFocused();
    await page.keyboard.press("Escape");
    await expect(links).toHaveCount(0);
    await expect(group).toBeFocused();
  }
  await page.keyboard.press("Enter");
  expect(await accessibilityViolations(page, ".masthead")).toEqual([]);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.locator("[data-page=picker]")).toBeVisible();
  await expect(links).toHaveCount(0);
});

test("demo: the list's commands reach their rows", async ({ page, open }) => {
  await open("list");
  const len = await numberIn(page, "Items");
  expect(len).toBeGreaterThan(100_000);
  await goTo(page, 33);
  await expect(row(page, 33)).toContainText("latin capital letter a");
  await expectRowAt(page, 33, "top");
  const heights = await rows(page).evaluateAll((all) => all.map((element) => element.clientHeight));
  expect(new Set(heights).size).toBeGreaterThan(1);

  await choose(page, "Align", "End");
  await page.getByLabel("Smooth").check();
  await goTo(page, 90_000);
  await expectRowAt(page, 90_000, "bottom");
  await page.getByLabel("Smooth").uncheck();

  await press(page, "To end");
  await expectRowAt(page, len - 1, "bottom");
  await press(page, "To start");
  await expectRowAt(page, 0, "top");
  await press(page, "Page forward");
  await expect(row(page, 0)).toHaveCount(0);
  await press(page, "Page back");
  await expectRowAt(page, 0, "top");
});

test("demo: the list's options apply, keep the place, and show in the count of mounted rows", async ({
  page,
  open,
}) => {
  await open("list");
  const expectTrueCount = () =>
    expect.poll(async () => (await numberIn(page, "Mounted")) - (await rows(page).count())).toBe(0);
  await goTo(page, 5_000);
  await expectRowAt(page, 5_000, "top");
  await expectTrueCount();
  const mounted = await rows(page).count();
  await choose(page, "Overscan", "1,000 px");
  await expect.poll(() => rows(page).count()).toBeGreaterThan(mounted + 10);
  await expectTrueCount();

  for (const mode of ["Recycle", "Cache", "Recreate"]) {
    await choose(page, "Rows", mode);
    await expectRowAt(page, 5_000, "top");
    const node = await row(page, 5_000).elementHandle();
    await goTo(page, 33);
    await expect(row(page, 33)).toContainText("latin capital letter a");
    await goTo(page, 5_000);
    await expectRowAt(page, 5_000, "top");
    const index = await node?.evaluate((element) => element.isConnected && element.dataset.index);
    if (mode === "Cache") expect(index).toBe("5000");
    else expect(Boolean(index), mode).toBe(mode === "Recycle");
  }

  await page.getByLabel("Reverse").check();
  await press(page, "To start");
  await expectRowAt(page, (await numberIn(page, "Items")) - 1, "top");
});

test("demo: the chat follows a reply, lets go, and offers the new messages", async ({ page, open }) => {
  const padding = 8;
  await open("chat");
  await expectRowAt(page, 29, "bottom", -padding);
  await page.getByRole("textbox", { name: "Message" }).fill("<b>Hello</b>");
  await page.keyboard.press("Enter");
  await expect(row(page, 30)).toHaveText("<b>Hello</b>");
  await expect(row(page, 31)).toContainText("it follows again.", { timeout: 60_000 });
  await expectRowAt(page, 31, "bottom", -padding);

  await nudge(page, -120);
  const read = await rowInView(page);
  await press(page, "Receive");
  await expect(figure(page, "Items")).toHaveText("33");
  const unseen = page.getByRole("button", { name: "New messages: 1" });
  await expect(unseen).toBeVisible();
  await expectRowAt(page, read.index, "top", read.top);
  await unseen.click();
  await expectRowAt(page, 32, "bottom", -padding);
  await expect(unseen).toBeHidden();
});

test("demo: the chat's history loads above the reader and moves nothing", async ({ page, open }) => {
  await page.clock.install();
  await open("chat");
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await page.locator(".scroller").press("Home");
  await expect
    .poll(async () => {
      await page.clock.runFor(16);
      return page.locator(".scroller").evaluate((scroller) => scroller.scrollTop);
    })
    .toBe(0);
  const read = await rowInView(page);
  await expect(figure(page, "Items")).toHaveText("30");
  await page.clock.resume();
  await expect(figure(page, "Items")).toHaveText("60");
  await expectRowAt(page, read.index + 30, "top", read.top);
  await expect(row(page, read.index + 30)).toHaveText(read.text);
});

test("demo: any of a billion rows can be reached, and the wheel moves pixel for pixel", async ({ page, open }) => {
  await open("billion");
  await goTo(page, 777_777_777);
  await expectRowAt(page, 777_777_777, "top");
  await expect(row(page, 777_777_777)).toContainText("3² × 7 × 37 × 333667seven hundred and seventy-seven million");
  await nudge(page, 100);
  await page.locator(".scroller").press("End");
  await expectRowAt(page, 999_999_999, "bottom");
  await page.keyboard.press("Home");
  await expectRowAt(page, 0, "top");
});

test("demo: the table sorts and filters", async ({ page, open }) => {
  await open("table");
  await expect(figure(page, "Items")).toHaveText("100,000");
  const names = page.locator("[data-index] .name");
  await press(page, "Name");
  await expect(names.first()).toHaveText("abacus", { timeout: 60_000 });
  await press(page, "Name");
  await expect(page.getByRole("columnheader", { name: "Name" })).toHaveAttribute("aria-sort", "descending");
  await expect(names.first()).toHaveText(/^z/);

  await page.getByRole("searchbox").fill("SNOWMAN");
  await expect(names).toHaveText(["snowman without snow", "snowman", "black snowman"]);
  await page.getByRole("searchbox").fill("<b>");
  await expect(page.locator(".stage").getByText("No name matches.")).toBeVisible();
  await page.getByRole("searchbox").fill("");
  await press(page, "Code");
  await expect(names.first()).toHaveText("space");
});

test("demo: the horizontal list turns round for right-to-left text, and keeps its place", async ({ page, open }) => {
  await open("horizontal");
  await expectRowAt(page, 0, "left");
  await page.getByLabel("Right to left").check();
  await expectRowAt(page, 0, "right");
  await goTo(page, 837_799);
  await expect(row(page, 837_798)).toHaveText("524837,799");
  await expect(row(page, 837_798)).toBeInViewport();

  await page.locator(".scroller").press("End");
  await expectRowAt(page, 999_999, "left");
  const overhang = -((await layout(page)).at(-1)?.left ?? NaN);
  await page.getByLabel("Right to left").uncheck();
  await expectRowAt(page, 999_999, "right", overhang);
});

test("demo: a group's header sticks, and the grid holds a tile through a change of columns", async ({ page, open }) => {
  await open("groups");
  await choose(page, "Jump to", "Arrows");
  const header = rows(page).filter({ has: page.getByRole("heading", { name: "Arrows 112" }) });
  const index = Number(await header.getAttribute("data-index"));
  await expectRowAt(page, index, "top");
  await nudge(page, 120);
  await expectRowAt(page, index, "top");

  await visit(page, "grid");
  await goTo(page, 250_000);
  await expect(row(page, 250_000)).toBeInViewport();
  const mounted = await rows(page).count();
  await choose(page, "Tiles", "Large");
  await expect.poll(() => rows(page).count()).toBeLessThan(mounted);
  await expect(row(page, 250_000)).toBeInViewport();
});

test("demo: the grid keeps a tile's element and place through another gap and layout", async ({ page, open }) => {
  await open("grid");
  await goTo(page, 250_000);
  await expectRowAt(page, 250_000, "top");
  const tile = await row(page, 250_000).elementHandle();
  const lines = async () => new Set((await layout(page)).map((box) => box.top)).size;
  await choose(page, "Gap", "24 px");
  await expectRowAt(page, 250_000, "top");
  await page.getByRole("switch", { name: "Grid" }).uncheck();
  await expect.poll(async () => (await rows(page).count()) - (await lines())).toBe(0);
  await expectRowAt(page, 250_000, "top");
  await page.getByRole("switch", { name: "Grid" }).check();
  await expect.poll(async () => (await rows(page).count()) / (await lines())).toBeGreaterThan(1);
  await expectRowAt(page, 250_000, "top");
  expect(await tile?.evaluate((element) => element.isConnected && element.dataset.index)).toBe("250000");
});

for (const name of PAGES) {
  test(`demo: leaving #/${name} and coming back restores its place`, async ({ page, open }) => {
    await open(name);
    const edge = name === "horizontal" ? "left" : "top";
    for (let turn = 0; turn < 4; turn++) await nudge(page, ["chat", "assistant"].includes(name) ? -97 : 97, edge);
    const read = await rowInView(page, edge);
    await visit(page, name === "list" ? "billion" : "list");
    await page.goBack();
    await expect(page.locator(`[data-page=${name}]`)).toBeVisible();
    await expectRowAt(page, read.index, edge, read[edge]);
  });
}
