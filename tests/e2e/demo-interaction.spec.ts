// The demo's photos, masonry, tree, playlist and log, under a real mouse, wheel, keyboard and finger.
// demo.spec.ts runs axe on these pages, as on all the others.
import type { Locator, Page } from "@playwright/test";
import { test as base, expect } from "./harness/index.ts";

const test = base.extend<{ open: (name: string) => Promise<void> }>({
  open: async ({ page, demo, problems }, use) => {
    await use(async (name) => {
      await page.goto(`${demo.url}/#/${name}`);
      await expect(rows(page).first()).toBeVisible({ timeout: 60_000 });
    });
    expect(problems).toEqual([]);
  },
});

// At this width the source panel is closed, which makes each test quicker.
test.use({ viewport: { width: 800, height: 860 } });

const rows = (page: Page) => page.locator(".stage [data-index]");
const row = (page: Page, index: number) => page.locator(`.stage [data-index="${index}"]`);
const active = (page: Page) => page.locator(".stage [data-index][data-active]");
const scroller = (page: Page) => page.locator(".stage .scroller");
const figure = (page: Page, name: string) => page.locator(`[data-figure=${name}] dd`);
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

async function type(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

async function box(element: Locator) {
  const found = await element.boundingBox();
  if (!found) throw new Error(`${element} is not displayed.`);
  return found;
}

async function centre(element: Locator) {
  const { x, y, width, height } = await box(element);
  return { x: x + width / 2, y: y + height / 2 };
}

/** The rows in view, once five frames in a row are alike. Their tops count from the scroller's. */
function rest(page: Page) {
  return scroller(page).evaluate(async (list) => {
    const look = () => {
      const frame = list.getBoundingClientRect();
      return [...list.querySelectorAll<HTMLElement>("[data-index]")]
        .map((row) => {
          const { top, bottom, left, right } = row.getBoundingClientRect();
          return { index: Number(row.dataset.index), top: top - frame.top, bottom: bottom - frame.top, left, right };
        })
        .filter(({ top, bottom }) => bottom > 0 && top < frame.height);
    };
    for (let [last, alike] = ["", 0]; alike < 5; ) {
      await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
      const now = JSON.stringify(look());
      [last, alike] = [now, now === last ? alike + 1 : 0];
    }
    return look();
  });
}

async function wheel(page: Page, distance: number) {
  const before = await rest(page);
  const { x, y } = await centre(scroller(page));
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, distance);
  await expect.poll(() => rest(page), "the wheel moves the rows").not.toEqual(before);
  return rest(page);
}

test("photos: a month's header sticks under the wheel, also with other tiles", async ({ page, open }) => {
  await open("photos");
  const header = page.getByRole("heading", { name: "September 2025" });
  const miss = async () => Math.abs((await box(header)).y - (await box(scroller(page))).y);
  for (const distance of [3_000, 333, -120]) {
    await wheel(page, distance);
    expect(await miss()).toBeLessThan(1);
  }
  const read = (await rest(page)).find(({ bottom }) => bottom > 60);
  await page.getByLabel("Tiles").selectOption("Large");
  expect((await rest(page)).map(({ index }) => index)).toContain(read?.index);
  expect(await miss()).toBeLessThan(1);
});

test.describe("masonry", () => {
  function expectNoOverlap(cards: Awaited<ReturnType<typeof rest>>) {
    expect(new Set(cards.map(({ left }) => Math.round(left))).size, "lanes").toBe(4);
    const overlaps = cards.flatMap((a, number) =>
      cards
        .slice(number + 1)
        .filter((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
        .map((b) => [a, b]),
    );
    expect(overlaps).toEqual([]);
  }

  test("no cards overlap after the wheel, a far jump, a late picture or a prepend", async ({ page, open }) => {
    await open("masonry");
    expectNoOverlap(await wheel(page, 1_500));
    await press(page, "Go");
    await expect(row(page, 50_000)).toBeInViewport();
    expectNoOverlap(await rest(page));
    const before = await wheel(page, -900);
    expectNoOverlap(before);

    await press(page, "Late picture");
    const grown = await rest(page);
    expectNoOverlap(grown);
    const moved = grown.filter((now) =>
      before.some((old) => old.index === now.index && Math.abs(old.bottom - now.bottom) > 1),
    );
    expect(new Set(moved.map(({ left }) => left)).size, "lanes that moved").toBe(1);

    await press(page, "Prepend 20");
    await expect(figure(page, "Items")).toHaveText("100,020");
    expect(await rest(page)).toEqual(
      grown.map((old) => ({
        ...old,
        index: old.index + 20,
        top: expect.closeTo(old.top, 0),
        bottom: expect.closeTo(old.bottom, 0),
      })),
    );
  });

  test("the arrows move to the card below, beside and above", async ({ page, open }) => {
    await open("masonry");
    await row(page, 1).click();
    const step = async (key: string) => {
      const index = Number(await active(page).getAttribute("data-index"));
      await type(page, key);
      await expect(active(page)).not.toHaveAttribute("data-index", String(index));
      return [await box(row(page, index)), await box(active(page))];
    };
    for (const key of ["ArrowDown", "ArrowRight", "ArrowDown", "ArrowLeft", "ArrowUp"]) {
      const [from, to] = await step(key);
      const [a, b] = ["ArrowDown", "ArrowRight"].includes(key) ? [from, to] : [to, from];
      if (["ArrowDown", "ArrowUp"].includes(key)) {
        expect(b.x, key).toBeCloseTo(a.x, 0);
        expect(b.y, key).toBeCloseTo(a.y + a.height + 12, 0);
      } else {
        expect(b.x, key).toBeCloseTo(a.x + a.width + 12, 0);
        expect(a.y < b.y + b.height && b.y < a.y + a.height, `${key} finds a card alongside`).toBe(true);
      }
    }
  });
});

test.describe("tree", () => {
  const node = (page: Page, name: string) => rows(page).filter({ has: page.getByText(name, { exact: true }) });

  test("a click toggles a folder whose row stays still, also while it sticks", async ({ page, open }) => {
    await open("tree");
    const clickStill = async (name: string, expanded: boolean) => {
      const before = await centre(node(page, name));
      await page.mouse.click(before.x, before.y);
      await expect(node(page, name)).toHaveAttribute("aria-expanded", String(expanded));
      await rest(page);
      expect((await centre(node(page, name))).y, name).toBeCloseTo(before.y, 0);
    };
    await clickStill("api", true);
    await clickStill("api", false);
    await wheel(page, 1_500);
    const { y } = await box(scroller(page));
    for (const [level, name] of ["apps", "admin", "benches", "core"].entries()) {
      expect((await box(node(page, name))).y, name).toBeCloseTo(y + level * 32, 0);
    }
    await clickStill("core", false);
    await clickStill("events", true);
  });

  test("keys open and close folders, find a name, and reach the end of a million rows", async ({ page, open }) => {
    await open("tree");
    await press(page, "Close all");
    await expect(rows(page)).toHaveCount(12);
    await type(page, "Tab", "Home");
    await page.keyboard.type("cr");
    await expect(active(page)).toHaveText("crates");
    await type(page, "ArrowRight", "ArrowRight", "ArrowDown");
    await expect(active(page)).toHaveText("billing");
    await expect(active(page)).toHaveAttribute("aria-level", "2");
    await type(page, "ArrowLeft", "ArrowLeft");
    await expect(active(page)).toHaveText("crates");
    await expect(rows(page)).toHaveCount(12);
    await type(page, "Enter");
    await expect(active(page)).toHaveAttribute("aria-expanded", "true");
    await press(page, "Open all");
    await type(page, "Tab", "Tab", "End");
    await expect(active(page)).toHaveAttribute("data-index", "1011111");
    await expect(active(page)).toBeInViewport();
  });

  test("a folder whose load fails loads on Retry", async ({ page, open }) => {
    await open("tree");
    await node(page, "flaky-share").click();
    await expect(node(page, "flaky-share")).toHaveAttribute("aria-busy", "true");
    await press(page, "Retry");
    await expect(row(page, 2)).toHaveText("api");
    await expect(node(page, "flaky-share")).toHaveText("flaky-share");
    await expect(scroller(page)).toBeFocused();
  });

  test("a path is revealed under its ancestors, also in a slow folder, and a wrong one is reported", async ({
    page,
    open,
  }) => {
    await open("tree");
    await press(page, "Reveal");
    await expect(active(page)).toContainText("main.rs");
    for (const name of ["tools", "search", "src", "models", "main.rs"]) await expect(node(page, name)).toBeInViewport();
    await page.getByLabel("Path").fill("slow-drive/views/token.md");
    await type(page, "Enter");
    await expect(active(page)).toContainText("token.md");
    await expect(active(page)).toBeInViewport();
    await page.getByLabel("Path").fill("docs/nothing");
    await type(page, "Enter");
    await expect(page.getByRole("alert")).toHaveText("There is no such path.");
  });
});

test.describe("playlist", () => {
  const dragging = (page: Page) => page.locator("[data-index][data-dragging]");

  async function expectOrder(page: Page, ids: number[]) {
    const order = () =>
      rows(page)
        .locator("[data-id]")
        .evaluateAll((all) => all.map((track) => Number(track.dataset.id)));
    await expect.poll(async () => (await order()).slice(0, ids.length)).toEqual(ids);
  }

  /** Drags a row to the lower half of another, and keeps the button down. */
  async function drag(page: Page, from: number, to: number) {
    const [start, end] = [await centre(row(page, from)), await centre(row(page, to))];
    await page.mouse.move(start.x, start.y);
    await page.mouse.down();
    await page.mouse.move(end.x, end.y + 10, { steps: 6 });
    await expect(page.locator("[data-drag-image]")).toBeAttached();
  }

  test("a click, Ctrl, Shift and Ctrl+A select without mounting the rows between", async ({ page, open }) => {
    await open("playlist");
    await row(page, 1).click();
    await row(page, 3).click();
    await expect(page.getByRole("option", { selected: true })).toHaveAttribute("data-index", "3");
    await row(page, 5).click({ modifiers: ["Control"] });
    await expect(figure(page, "Selected")).toHaveText("2");
    await row(page, 6).click();
    await wheel(page, (await box(row(page, 0))).height * 900);
    await row(page, 906).click({ modifiers: ["Shift"] });
    // Of these 901 rows, the one at index 60 is disabled.
    await expect(figure(page, "Selected")).toHaveText("900");
    expect(await rows(page).count()).toBeLessThan(100);
    await type(page, "Control+a");
    // One track in a thousand is disabled.
    await expect(figure(page, "Selected")).toHaveText("99,900");
    await type(page, "Escape");
    await expect(figure(page, "Selected")).toHaveText("0");
  });

  test("the mouse drags a row, as others make way or by the marker, and Escape cancels", async ({ page, open }) => {
    await open("playlist");
    const before = await rest(page);
    await drag(page, 1, 4);
    await type(page, "Escape");
    await expect(dragging(page)).toHaveCount(0);
    await page.mouse.up();
    await expect.poll(() => rest(page)).toEqual(before);
    await expectOrder(page, [0, 1, 2, 3, 4, 5]);

    await drag(page, 1, 4);
    await expect(page.locator("[data-drop-marker]")).toBeHidden();
    await page.mouse.up();
    await expectOrder(page, [0, 2, 3, 4, 1, 5]);

    await page.getByLabel("Marker").check();
    await rest(page);
    await drag(page, 0, 2);
    await expect(page.locator("[data-drop-marker]")).toBeVisible();
    await page.mouse.up();
    await expectOrder(page, [2, 3, 0, 4, 1, 5]);
  });

  test("a selection moves together, and stays selected", async ({ page, open }) => {
    await open("playlist");
    await row(page, 1).click();
    await row(page, 3).click({ modifiers: ["Control"] });
    await drag(page, 3, 6);
    await expect(page.locator("[data-drag-image]")).toHaveAttribute("data-drag-image", "2");
    await page.mouse.up();
    await expectOrder(page, [0, 2, 4, 5, 6, 1, 3, 7]);
    await expect(page.getByRole("option", { selected: true })).toHaveText([/#1\D*\d:/, /#3\D*\d:/]);
  });

  test("a row held at the edge travels thousands of places", async ({ page, open }) => {
    await open("playlist");
    await drag(page, 1, 4);
    const { x, y, height } = await box(scroller(page));
    await page.mouse.move(x + 200, y + height - 3, { steps: 4 });
    const first = async () => Number.parseInt((await figure(page, "Visible").innerText()).replaceAll(",", ""), 10);
    await expect.poll(first, { intervals: [100] }).toBeGreaterThan(2_000);
    await page.mouse.move(x + 200, y + height / 2);
    await page.mouse.up();
    const moved = rows(page).filter({ has: page.locator('[data-id="1"]') });
    await expect.poll(async () => Number(await moved.getAttribute("data-index"))).toBeGreaterThan(2_000);
    await expect(moved).toBeInViewport();
  });

  test("the keyboard moves a row, and each step is announced", async ({ page, open }) => {
    await open("playlist");
    const announcement = page.locator("[aria-live]");
    await row(page, 1).click();
    await type(page, "Space");
    await expect(announcement).toContainText(/\b2 of 100,?000/);
    await type(page, "ArrowDown", "ArrowDown");
    await expect(announcement).toContainText(/\b4 of 100,?000/);
    await type(page, "Space");
    await expect(announcement).toContainText(/dropped/i);
    await expectOrder(page, [0, 2, 3, 1, 4]);
    await expect(active(page)).toHaveAttribute("data-index", "3");
  });

  test("the keyboard drops a run of selected rows at the position that it announced", async ({ page, open }) => {
    await open("playlist");
    await row(page, 3).click();
    await type(page, "Shift+ArrowUp", "Shift+ArrowUp", "Space", "ArrowDown");
    await expect(page.locator("[aria-live]")).toContainText(/\b3 of 100,?000/);
    await type(page, "Space");
    await expect(page.locator("[aria-live]")).toContainText(/dropped/i);
    expect(await page.locator("[aria-live]").textContent()).toMatch(/\b3 of 100,?000/);
    await expectOrder(page, [0, 4, 1, 2, 3, 5]);
  });

  test("a removed row fades out while the next slides up", async ({ page, open }) => {
    await open("playlist");
    await row(page, 2).click();
    const [end, start] = [(await box(row(page, 2))).y, (await box(row(page, 3))).y];
    const film = await page.evaluateHandle(() => {
      const frames: { opacity: number; top: number }[] = [];
      const shoot = () => {
        const leaving = document.querySelector("[data-leaving]");
        const top = document.querySelector('[data-id="3"]')?.getBoundingClientRect().top ?? NaN;
        if (leaving) frames.push({ opacity: Number(getComputedStyle(leaving).opacity), top });
        requestAnimationFrame(shoot);
      };
      shoot();
      return frames;
    });
    await press(page, "Remove");
    await expectOrder(page, [0, 1, 3, 4]);
    await expect(page.locator("[data-leaving]")).toHaveCount(0);
    const frames = await film.jsonValue();
    expect(frames.some(({ opacity }) => opacity > 0 && opacity < 1)).toBe(true);
    expect(frames.some(({ top }) => top > end + 1 && top < start - 1)).toBe(true);
  });

  test.describe("by touch", () => {
    test.use({ hasTouch: true });

    test("a long press drags, and a plain touch scrolls", async ({ page, open }) => {
      await open("playlist");
      const session = await page.context().newCDPSession(page);
      const swipe = async (from: number, to: number, hold?: () => Promise<void>) => {
        const [{ x, y }, end] = [await centre(row(page, from)), await centre(row(page, to))];
        await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
        await hold?.();
        for (let step = 1; step <= 6; step++) {
          const touchPoints = [{ x, y: y + ((end.y + 10 - y) * step) / 6 }];
          await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints });
        }
        await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      };
      await swipe(1, 4, () => expect(dragging(page)).toHaveCount(1));
      await expectOrder(page, [0, 2, 3, 4, 1, 5]);
      expect((await rest(page))[0]).toMatchObject({ index: 0, top: 0 });

      await swipe(10, 5);
      expect((await rest(page))[0].index).toBeGreaterThan(2);
      await wheel(page, -20_000);
      await expectOrder(page, [0, 2, 3, 4, 1, 5, 6, 7, 8, 9, 10]);
    });
  });
});

test.describe("log", () => {
  test.use({ permissions: ["clipboard-read", "clipboard-write"] });

  test("Select All and Copy give every line, and mount none", async ({ page, open }) => {
    await open("log");
    await row(page, 3).click();
    const shown = await rows(page).allTextContents();
    await type(page, "Control+a", "Control+c");
    const lines = (await page.evaluate(() => navigator.clipboard.readText())).trimEnd().split("\n");
    expect(lines.length).toBe(100_000);
    expect(lines.findIndex((line, index) => !line.startsWith(`Line ${index}:`))).toBe(-1);
    expect(lines.slice(0, shown.length)).toEqual(shown);
    const rare = lines.flatMap((line, index) => (line.includes("needle") ? [index] : []));
    expect(rare).toEqual([5, 3_000, 3_012, 3_040, 9_000, 99_990]);
    expect(await rows(page).count()).toBeLessThan(100);
    await expect(page.locator(".masthead, .summary, .toolbar, .source").filter({ hasText: "needle" })).toHaveCount(0);
  });

  test("an address with a text fragment opens at its line", async ({ page, open }) => {
    await open("log:~:text=Line%2090000%3A");
    await expect(row(page, 90_000)).toBeInViewport();
    await rest(page);
    await expect(row(page, 90_000)).toBeInViewport();
  });
});
