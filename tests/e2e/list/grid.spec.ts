// A grid with two axes under a real wheel, thumb, pointer and keyboard.
import type { Page } from "@playwright/test";
import { accessibilityViolations } from "../harness/index.ts";
import { BILLION, expect, expectNear, test } from "../harness/list.ts";

async function box(page: Page, selector: string) {
  const found = await page.locator(selector).first().boundingBox();
  if (!found) throw new Error(`${selector} does not show.`);
  return found;
}

/** The cell in the middle of the grid. */
const middleCell = (page: Page) =>
  page.evaluate(() => {
    const { id, key } = document.elementFromPoint(300, 250)?.closest<HTMLElement>("td > *")?.dataset ?? {};
    return { key: Number(key), selector: `[data-id="${id}"][data-key="${key}"]` };
  });

/** Chromium takes one move of a thumb in each frame and drops the others, so each move waits for a paint. */
async function dragSidewaysThumb(page: Page, from: number, to: number) {
  await page.mouse.move(from, 393);
  await page.mouse.down();
  for (let step = 1; step <= 10; step++) {
    await page.mouse.move(from + ((to - from) * step) / 10, 393);
    await page.evaluate(() => probe.painted());
  }
  await page.mouse.up();
}

test("the sideways thumb reaches any of a million columns, and a wheel then moves pixel for pixel", async ({
  list,
  page,
}) => {
  await list.open(`/grid?million&frozen&len=${BILLION}`);
  await list.jump(600_000_000);
  await dragSidewaysThumb(page, 25, 300);
  await list.rest();
  expect(Math.abs((await middleCell(page)).key - 510_000)).toBeLessThan(15_000);

  await page.mouse.move(300, 250);
  for (const [x, y] of [
    [130, 0],
    [90, 70],
    [-60, 110],
    [-140, -30],
  ]) {
    const { selector } = await middleCell(page);
    const before = await box(page, selector);
    await page.mouse.wheel(x, y);
    await expect.poll(async () => (await box(page, selector)).x).not.toBe(before.x);
    await list.rest();
    const after = await box(page, selector);
    expectNear(before.x - after.x, x, "the way sideways");
    expectNear(before.y - after.y, y, "the way down");
  }

  await dragSidewaysThumb(page, 300, 700);
  await expect(page.locator('th[data-column="999998"]')).toBeInViewport({ ratio: 0.98 });
});

for (const [query, sign] of [
  ["", 1],
  ["&rtl", -1],
] as const) {
  test(`a dragged grip follows the pointer, and the app hears of it${query}`, async ({ list, page }) => {
    await list.open(`/grid?resize&frozen${query}`);
    const grip = 'th[data-column="2"] [role=separator]';
    const { x, y } = await box(page, grip);
    await page.mouse.move(x + 4, y + 4);
    await page.mouse.down();
    await page.mouse.move(x + 4 + 70 * sign, y + 150, { steps: 5 });
    await page.mouse.up();
    await page.mouse.move(x, y + 4);
    await expect(page.locator("#resized")).toHaveText("2: 170");
    expectNear((await box(page, grip)).x, x + 70 * sign, "the grip");
    expectNear((await box(page, 'td[data-column="2"]')).width, 170, "the column's width");
  });
}

test("Tab goes through a row's fields in order, and never stops under a frozen column", async ({ list, page }) => {
  await list.open("/grid?frozen&fields");
  const focused = () =>
    page.evaluate(() => {
      const field = document.activeElement as HTMLElement;
      const { left, right, top } = field.getBoundingClientRect();
      const isClear = [left + 1, right - 1].every((x) => document.elementFromPoint(x, top + 4) === field);
      return `${field.parentElement?.textContent?.trim()} ${isClear}`;
    });
  await page.locator('[data-id="1"][data-key="0"] input').focus();
  for (let column = 1; column < 12; column++) {
    await page.keyboard.press("Tab");
    await expect.poll(focused).toBe(`1:${column} true`);
  }
  for (const cell of [...Array.from({ length: 11 }, (_, step) => `1:${10 - step}`), "0:999", "0:998"]) {
    await page.keyboard.press("Shift+Tab");
    await expect.poll(focused).toBe(`${cell} true`);
  }
});

test("typing in a field that has scrolled away brings it clear of the frozen edges", async ({ list, page }) => {
  await list.open("/grid?frozen&fields");
  await list.jump(20);
  const field = page.locator('[data-id="21"][data-key="3"] input');
  await field.click();
  await page.mouse.wheel(9000, 9000);
  await expect(field).not.toBeInViewport();
  await list.rest();
  await page.keyboard.type("x");
  await list.rest();
  const isClear = (field: Element) => {
    const { left, top } = field.getBoundingClientRect();
    return document.elementFromPoint(left + 1, top + 1) === field;
  };
  await expect.poll(() => field.evaluate(isClear)).toBe(true);
});

test("real keys move the active cell, and axe finds nothing", async ({ list, page }) => {
  await list.open("/grid?active&frozen&resize");
  await page.locator('[data-id="1"][data-key="2"]').click();
  for (const [key, cell] of [
    ["ArrowRight", "1:3"],
    ["Control+End", "9999:999"],
    ["ArrowLeft", "9999:998"],
    ["Home", "9999:0"],
  ]) {
    await page.keyboard.press(key);
    await expect(page.locator("[data-active]")).toHaveText(cell);
    await expect(page.locator("[data-active]")).toBeInViewport({ ratio: 0.95 });
  }
  expect(await accessibilityViolations(page, "#list")).toEqual([]);

  for (const query of ["resize", "scroller=window"]) {
    await list.open(`/grid?${query}`);
    expect(await accessibilityViolations(page, "#list")).toEqual([]);
  }
});
