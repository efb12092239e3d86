// Focus, keys, selection, drag, find and print, with real input. Every check waits for a state.
import type { Page } from "@playwright/test";
import { accessibilityViolations } from "./harness/index.ts";
import { BILLION, expect, expectAtEnd, expectNear, expectNoBlank, type List, test } from "./harness/list.ts";

const MODES = ["recreate", "cache", "recycle"];

const cell = (page: Page, id: number) => page.locator(`[data-id="${id}"]`);
const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, step) => from + step);

function focusedId(page: Page) {
  return page.evaluate(() => Number(document.activeElement?.closest("[data-id]")?.getAttribute("data-id")));
}

/** The text of each range in a highlight, after the id of its row. */
function highlighted(page: Page, name: "match" | "current") {
  return page.evaluate(
    (name) =>
      [...(CSS.highlights.get(`virtual-list-${name}`) ?? [])].map(
        (range) =>
          `${range.startContainer.parentElement?.closest("[data-index]")?.getAttribute("data-index")} ${range}`,
      ),
    name,
  );
}

async function expectCentred(list: List, id: number) {
  const height = (await cell(list.page, id).boundingBox())?.height ?? Number.NaN;
  expectNear((await list.rest()).starts[id], (400 - height) / 2, `the start of row ${id}`);
}

for (const mode of MODES) {
  test(`typing goes on after scrolling 5,000 px away, in ${mode} mode`, async ({ list, page }) => {
    await list.open(`/access?page=fields&size=40&${mode}`);
    const field = cell(page, 3).getByRole("textbox");
    await field.click();
    await page.keyboard.type("held");
    await page.keyboard.press("ArrowLeft");
    expectNoBlank(await list.film(() => list.wheel(500, 10)));
    const { starts } = await list.look();
    expectNear(starts[125], 0, "row 125");
    expectNear(starts[3], 120 - 5000, "the focused row");

    await page.keyboard.type("lo worl");
    await expect(field).toHaveValue("hello world");
    await expect(field).toBeFocused();
    expect(await list.rest()).toMatchObject({ blank: 0, visible: expect.arrayContaining([3]) });
    const values = await page
      .getByRole("textbox")
      .evaluateAll((all) => all.map((it) => (it as HTMLInputElement).value));
    expect(values.filter(Boolean)).toEqual(["hello world"]);
  });

  test(`PageDown works 30 times after a click in a row, in ${mode} mode`, async ({ list, page }) => {
    await list.open(`/access?page=buttons&${mode}`);
    await cell(page, 2).getByRole("button").click();
    for (let press = 0, first = 0; press < 30; press++) {
      expectNoBlank(await list.film(() => list.scrollWith(() => page.keyboard.press("PageDown"))));
      const { visible } = await list.look();
      expect(visible[0]).toBeGreaterThan(first);
      first = visible[0];
    }
    expect((await list.look()).visible[0]).toBeGreaterThan(130);
    expect(await focusedId(page)).toBe(2);
  });

  test(`Tab and Shift+Tab visit rows in order, in ${mode} mode`, async ({ list, page }) => {
    await list.open(`/access?page=buttons&${mode}`);
    await page.keyboard.press("Tab");
    await expect(page.locator("#list")).toBeFocused();
    const visit = async (key: string, times: number) => {
      const ids = [];
      for (let press = 0; press < times; press++) {
        await page.keyboard.press(key);
        ids.push(await focusedId(page));
      }
      expect(await list.rest()).toMatchObject({ blank: 0, visible: expect.arrayContaining(ids.slice(-1)) });
      return ids;
    };
    expect(await visit("Tab", 100)).toEqual(range(0, 99));
    await list.wheel(1000, 3);
    expect(await visit("Shift+Tab", 99)).toEqual(range(0, 98).reverse());

    await page.keyboard.press("End");
    expectAtEnd(await list.rest(), 10_000);
    await page.keyboard.press("Home");
    expectNear((await list.rest()).starts[0], 0, "row 0");
  });

  test(`a selection across a scroll is copied whole, in ${mode} mode`, async ({ list, page, context }) => {
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await list.open(`/access?page=text&size=40&${mode}`);
    await cell(page, 2).click({ position: { x: 0, y: 8 } });
    await list.wheel(360, 5);
    await cell(page, 50).click({ position: { x: 300, y: 8 }, modifiers: ["Shift"] });
    await list.rest();
    await page.keyboard.press("ControlOrMeta+c");
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    expect(copied.match(/Row \d+/g)).toEqual(range(2, 50).map((id) => `Row ${id}`));
    expectNear((await list.look()).starts[45], 0, "row 45");
  });

  test(`a drag lives through 5,000 px of scrolling, in ${mode} mode`, async ({ list, page }) => {
    await list.open(`/access?page=drag&size=40&${mode}`);
    const log = await page.evaluateHandle(() => {
      const log: string[] = [];
      addEventListener("dragover", (event) => event.preventDefault());
      for (const type of ["dragstart", "drop", "dragend"]) {
        addEventListener(type, ({ target }) => log.push(`${type} ${(target as Element).textContent}`));
      }
      return log;
    });
    await page.mouse.move(20, 88);
    await page.mouse.down();
    await page.mouse.move(60, 200, { steps: 4 });
    await expect.poll(() => log.jsonValue()).toEqual(["dragstart Row 2"]);
    // The browser takes no wheel during a drag that a test drives.
    for (let step = 0; step < 10; step++) {
      await list.scrollWith(() => page.evaluate(() => probe.scroller().scrollBy(0, 500)));
    }
    await list.rest();
    await page.mouse.move(60, 208, { steps: 2 });
    await page.mouse.up();
    await expect.poll(() => log.jsonValue()).toEqual(["dragstart Row 2", "drop Row 130", "dragend Row 2"]);
  });
}

test("Tab leaves the list after its true last row", async ({ list, page }) => {
  await list.open(`/access?page=buttons&len=${BILLION}&initial=${BILLION - 30}`);
  await cell(page, BILLION - 30)
    .getByRole("button")
    .click();
  for (const id of range(BILLION - 29, BILLION - 1)) {
    await page.keyboard.press("Tab");
    expect(await focusedId(page)).toBe(id);
  }
  await page.keyboard.press("Tab");
  await expect(page.locator("#after")).toBeFocused();
});

test("a selection that the mouse drags past the edge keeps its rows", async ({ list, page }) => {
  await list.open("/access?page=text&size=40&recycle");
  await page.mouse.move(0, 88);
  await page.mouse.down();
  await page.mouse.move(300, 410, { steps: 4 });
  await expect.poll(async () => (await list.look()).visible[0], { timeout: 60_000 }).toBeGreaterThan(45);
  await page.mouse.move(300, 200);
  await page.mouse.up();
  await list.rest();
  const rows = (await page.evaluate(() => String(getSelection()))).match(/Row \d+/g) ?? [];
  expect(rows.length).toBeGreaterThan(45);
  expect(rows).toEqual(range(2, rows.length + 1).map((id) => `Row ${id}`));
});

test("Ctrl+F finds, centres and highlights plain text in 100,000 rows", async ({ list, page }) => {
  await list.open("/access?page=find&len=100000&recycle");
  await expect(page.getByRole("search")).toBeHidden();
  await page.keyboard.press("Tab");
  await page.keyboard.press("ControlOrMeta+f");
  await expect(page.getByRole("textbox", { name: "Find" })).toBeFocused();
  const cases: [string, number, string][] = [
    ["nEEDLE", 40_000, "Needle"],
    ["<b>", 41_000, "<b>"],
    [".*", 42_000, ".*"],
    ["İ", 43_000, "İ"],
    ["🦀", 44_000, "🦀"],
  ];
  for (const [query, id, text] of cases) {
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type(query);
    await expect(page.getByRole("status")).toHaveText("1/1", { timeout: 60_000 });
    await expectCentred(list, id);
    expect(await highlighted(page, "current")).toEqual([`${id} ${text}`]);
    expect(await cell(page, id).locator("*").count()).toBe(0);
  }
  const colour = () =>
    cell(page, 44_000).evaluate((row) => getComputedStyle(row, "::highlight(virtual-list-current)").backgroundColor);
  expect(await colour()).toBe("rgb(255, 150, 50)");
  await page.addStyleTag({ content: "::highlight(virtual-list-current) { background-color: red }" });
  expect(await colour()).toBe("rgb(255, 0, 0)");
  expect(await accessibilityViolations(page, "main")).toEqual([]);

  await page.keyboard.press("Escape");
  await expect(page.getByRole("search")).toBeHidden();
  await expect(page.locator("#list")).toBeFocused();
  expect(await highlighted(page, "current")).toEqual([]);
  await expectCentred(list, 44_000);
});

test("the bar's keys and buttons step through the matches", async ({ list, page }) => {
  await list.open("/access?page=find&len=30000");
  const taken = await page.evaluateHandle(() => {
    const taken: boolean[] = [];
    addEventListener("keydown", (event) => event.key === "f" && taken.push(event.defaultPrevented));
    return taken;
  });
  await page.keyboard.press("ControlOrMeta+f");
  await page.keyboard.type("lucky");
  const steps: [() => Promise<void>, string, number][] = [
    [() => page.keyboard.press("Enter"), "2/3", 10_007],
    [() => page.getByRole("button", { name: "Next match" }).click(), "3/3", 20_007],
    [() => page.getByRole("button", { name: "Previous match" }).click(), "2/3", 10_007],
    [() => page.keyboard.press("ControlOrMeta+f"), "2/3", 10_007],
    [() => page.keyboard.press("Shift+Enter").then(() => page.keyboard.press("Shift+Enter")), "3/3", 20_007],
  ];
  for (const [step, status, id] of steps) {
    await step();
    await expect(page.getByRole("status")).toHaveText(status, { timeout: 60_000 });
    await expectCentred(list, id);
  }
  await page.keyboard.press("ControlOrMeta+f");
  expect(await taken.jsonValue()).toEqual([true, true, false]);
  await page.getByRole("button", { name: "Close" }).click();
  await expect(page.getByRole("search")).toBeHidden();
});

for (const owner of ["listbox", "combobox"] as const) {
  test(`the keys and the mouse move the active row of a ${owner}`, async ({ list, page }) => {
    await list.open(`/access?page=active&len=${BILLION}&size=40${owner === "combobox" ? "&input" : ""}`);
    const active = page.getByRole("option", { selected: true });
    await page.keyboard.press("Tab");
    const moves: [string, number][] = [
      ["ArrowDown", 0],
      ["PageDown", 10],
      ["Control+End", BILLION - 1],
      ["ArrowUp", BILLION - 2],
    ];
    for (const [key, id] of moves) {
      await page.keyboard.press(key);
      await expect(active).toHaveText(`Row ${id}`);
      expect((await list.rest()).visible).toContain(id);
      await expect(page.getByRole(owner)).toHaveAttribute(
        "aria-activedescendant",
        `${await active.getAttribute("id")}`,
      );
    }
    expect(await accessibilityViolations(page, "main")).toEqual([]);
    await page.keyboard.press("Enter");
    await expect(page.locator("#picked")).toHaveText(String(BILLION - 2));
    await cell(page, BILLION - 5).click();
    await expect(page.locator("#picked")).toHaveText(String(BILLION - 5));
    await expect(page.getByRole(owner)).toBeFocused();
    await page.keyboard.press("Tab");
    await expect(page.locator("#after")).toBeFocused();
  });
}

/** The rows whose links a PDF of the page holds, and its number of pages. */
async function printed(page: Page) {
  const pdf = (await page.pdf({ format: "A4" })).toString("latin1");
  const ids = [...pdf.matchAll(/\/URI \([^)]*\/row\/(\d+)\)/g)].map(([, id]) => Number(id));
  return { ids, pages: pdf.match(/\/Type \/Page\b/g)?.length };
}

test("a PDF holds every row once, and the reader's place survives it", async ({ list, page }) => {
  await list.open("/access?page=print&len=500");
  const before = await list.jump(250);
  const { ids, pages } = await printed(page);
  expect(ids).toEqual(range(0, 499));
  // The rows come to 37,250 px, and a page holds 1,122.
  expect(pages).toBeGreaterThanOrEqual(34);
  expect(pages).toBeLessThanOrEqual(38);
  const after = await list.rest();
  expectNear(after.starts[250], before.starts[250], "row 250");
  expect(Object.keys(after.starts).length).toBeLessThan(30);
});

test("a print that a script starts has every row, also where rows are recycled", async ({ list, page }) => {
  await list.open("/access?page=print&len=500&recycle");
  await list.jump(250);
  await list.jump(499);
  // As in `print()`, no microtask runs between the event and the look at the page.
  const ids = await page.evaluate(() => {
    dispatchEvent(new Event("beforeprint"));
    return [...document.querySelectorAll<HTMLElement>("[data-id]")].map((cell) => Number(cell.dataset.id));
  });
  expect(ids).toEqual(range(0, 499));
});

test("a list beyond the bound prints its first 10,000 rows and no blank pages", async ({ list, page, problems }) => {
  await list.open("/access?page=print&len=1000000&size=20&initial=500000");
  const { ids, pages } = await printed(page);
  expect(ids.slice(0, 10_000)).toEqual(range(0, 9_999));
  expect(pages).toBeLessThan(185);
  expect(problems.splice(0)).toEqual([expect.stringContaining("10,000")]);
});

test("demo: #/find searches names that are far from the viewport", async ({ page, demo, problems }) => {
  await page.goto(`${demo.url}/#/find`);
  await expect(page.getByRole("search")).toBeVisible({ timeout: 60_000 });
  await page.keyboard.press("ControlOrMeta+f");
  await page.keyboard.type("Snowman");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("status")).toHaveText("2/3", { timeout: 90_000 });
  await expect(page.getByText("snowman without snow")).toBeInViewport();
  expect(await highlighted(page, "current")).toEqual([expect.stringMatching(/^\d+ snowman$/)]);
  expect(await accessibilityViolations(page)).toEqual([]);
  expect(problems).toEqual([]);
});

test("demo: #/picker filters 100,000 options and picks one", async ({ page, demo, problems }) => {
  await page.goto(`${demo.url}/#/picker`);
  const [field, picked] = [page.getByRole("combobox"), page.locator("[data-figure=Picked] dd")];
  await field.press("ArrowUp", { timeout: 60_000 });
  await expect(page.getByRole("option", { selected: true })).toHaveAttribute("aria-posinset", "100000");
  await field.fill("no such place");
  await expect(field).toHaveAttribute("aria-expanded", "false");
  expect(await accessibilityViolations(page)).toEqual([]);
  await field.fill("Old Elming");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(picked).toHaveText("old elmingbury bridge");
  await page.getByRole("option", { name: "old elmingbury end" }).click();
  await expect(picked).toHaveText("old elmingbury end");
  await expect(field).toBeFocused();
  expect(problems).toEqual([]);
});
