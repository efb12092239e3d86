import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./harness/index.ts";

test.beforeEach(async ({ page, demo }) => {
  await page.goto(`${demo.url}/#/sheet`);
  await expect(field(page, "A1")).toBeVisible({ timeout: 60_000 });
});

test.afterEach(({ problems }) => expect(problems).toEqual([]));

const field = (page: Page, name: string) => page.getByLabel(name, { exact: true });
const figure = (page: Page, name: string) => page.locator(`[data-figure=${name}] dd`);
const header = (page: Page, column: number) => page.locator(`thead tr:last-child [data-column="${column}"]`);
const cell = (page: Page, row: number, column: number) =>
  page.locator(`[data-index="${row}"] [data-column="${column}"]`);
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const box = (element: Locator): Promise<DOMRect> => element.evaluate((own) => own.getBoundingClientRect().toJSON());

async function wheel(page: Page, x: number, y: number) {
  await page.mouse.move(300, 500);
  await page.mouse.wheel(x, y);
}

async function goTo(page: Page, name: string) {
  await page.getByLabel("Go to").fill(name);
  await page.keyboard.press("Enter");
}

/** Whether the cell itself is what the reader sees just inside two opposite corners of it. */
const isUncovered = (element: Locator) =>
  element.evaluate((own) => {
    const { left, top, right, bottom } = own.getBoundingClientRect();
    const seen = [document.elementFromPoint(left + 1, top + 1), document.elementFromPoint(right - 1, bottom - 1)];
    return seen.every((hit) => own.contains(hit));
  });

test("sheet: a wheel on both axes keeps the header and the first column in place", async ({ page }) => {
  const [head, number] = [await box(header(page, 1)), await box(cell(page, 0, 0))];
  await wheel(page, 30 * head.width, 100 * number.height);
  await expect(figure(page, "Rows")).toHaveText(/^101–/);
  await expect(figure(page, "Columns")).toHaveText(/^AE–/);
  await expect(header(page, 31)).toHaveText("AE");
  expect((await box(header(page, 31))).top).toBe(head.top);
  expect(await box(cell(page, 100, 0))).toEqual(number);
});

test("sheet: a wheel by whole columns puts a later column where the first was", async ({ page }) => {
  const first = await box(cell(page, 0, 1));
  await wheel(page, 30 * first.width, 0);
  await expect(figure(page, "Columns")).toHaveText(/^AE–/);
  const later = await box(cell(page, 0, 31));
  // Chromium adds a few sixty-fourths of a pixel to the last column under a header that spans several.
  expect(later.left).toBeCloseTo(first.left, 0);
  expect(later.top).toBe(first.top);
});

test("sheet: typed text survives scrolling away and back", async ({ page }) => {
  await field(page, "B2").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("<b>kept");
  // The active cell and its neighbours stay mounted, so a distant cell must take over.
  await field(page, "E9").click();
  await wheel(page, 5_000, 5_000);
  await expect(field(page, "B2")).toHaveCount(0);
  await wheel(page, -5_000, -5_000);
  await expect(field(page, "B2")).toHaveValue("<b>kept");
});

test("sheet: the arrows move the active cell, Enter edits it, and Enter or Escape leaves it", async ({ page }) => {
  await field(page, "A1").click();
  for (const key of ["Escape", "ArrowDown", "ArrowRight"]) await page.keyboard.press(key);
  await expect(figure(page, "Active")).toHaveText("B2");
  for (const [name, leave] of Object.entries({ B2: "Enter", B3: "Escape" })) {
    await page.keyboard.press("Enter");
    await expect(field(page, name)).toBeFocused();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type("13");
    for (const key of ["ArrowLeft", "2", leave, "ArrowDown"]) await page.keyboard.press(key);
    await expect(field(page, name)).not.toBeFocused();
    await expect(field(page, name)).toHaveValue("123");
  }
  await expect(figure(page, "Active")).toHaveText("B4");
});

test("sheet: Go to lands clear of the frozen edges, and refuses a cell that does not exist", async ({ page }) => {
  const targets = { ZZ5000: [4_999, 702], ALL100000: [99_999, 1_000], ab70: [69, 28] } as const;
  for (const [name, [row, column]] of Object.entries(targets)) {
    await goTo(page, name);
    await expect(figure(page, "Active")).toHaveText(name.toUpperCase());
    await expect.poll(() => isUncovered(cell(page, row, column)), name).toBe(true);
  }
  for (const name of ["ALM1", "A0", "A100001", "12", "ZZZZZZZZZZZZZZZZ1"]) {
    await goTo(page, name);
    await expect(page.getByLabel("Go to")).toHaveJSProperty("validationMessage", "Enter a cell from A1 to ALL100000.");
  }
  await expect(figure(page, "Active")).toHaveText("AB70");
});

test("sheet: inserting a column moves the later ones along, and removing it brings them back", async ({ page }) => {
  const before = await field(page, "A2").inputValue();
  await field(page, "B2").fill("moved");
  await field(page, "B2").click();
  await press(page, "Insert column");
  await expect(field(page, "C2")).toHaveValue("moved");
  await expect(field(page, "B2")).toHaveValue("");
  await expect(field(page, "A2")).toHaveValue(before);
  await expect(header(page, 3)).toHaveText("C");

  await expect(figure(page, "Active")).toHaveText("B2");
  await press(page, "Remove column");
  await expect(field(page, "B2")).toHaveValue("moved");
});
