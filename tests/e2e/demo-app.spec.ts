// The demo's pages that behave as apps do: mail, assistant and todo.
import type { Locator, Page } from "@playwright/test";
import { accessibilityViolations, test as base, expect } from "./harness/index.ts";

const test = base.extend<{ open: (name: string) => Promise<void> }>({
  open: async ({ page, demo, problems }, use) => {
    await use(async (name) => {
      await page.goto(`${demo.url}/#/${name}`);
      await expect(page.locator(".stage [data-index]").first()).toBeVisible({ timeout: 60_000 });
    });
    expect(problems).toEqual([]);
  },
});

// Short enough for a long answer to overflow soon.
test.use({ viewport: { width: 1280, height: 640 } });

const row = (page: Page, index: number) => page.locator(`.stage [data-index="${index}"]`);
const figure = (page: Page, name: string) => page.locator(`[data-figure=${name}] dd`);
const button = (within: Page | Locator, name: string) => within.getByRole("button", { name, exact: true });

interface Place {
  index: number;
  /** From the scroller's top to the row's. */
  top: number;
}

/** The first row that starts in view. */
function place(page: Page): Promise<Place | undefined> {
  return page.evaluate(() => {
    const frame = document.querySelector(".stage .scroller")?.getBoundingClientRect().top ?? NaN;
    return [...document.querySelectorAll<HTMLElement>(".stage [data-index]")]
      .map((row) => ({ index: Number(row.dataset.index), top: row.getBoundingClientRect().top - frame }))
      .find(({ top }) => top > -1);
  });
}

/** How far a row's edge is below the same edge of the scroller. */
function offset(element: Locator, edge: "top" | "bottom" = "top") {
  return element.evaluate(
    (row, edge) => row.getBoundingClientRect()[edge] - (row.closest(".scroller")?.getBoundingClientRect()[edge] ?? NaN),
    edge,
  );
}

async function expectAt(page: Page, { index, top }: Place, edge: "top" | "bottom" = "top") {
  const miss = async () => Math.abs((await offset(row(page, index), edge)) - top);
  await expect(row(page, index)).toBeAttached();
  await expect.poll(miss, `the ${edge} of row ${index} is at ${top}`).toBeLessThan(1);
}

/** Turns the wheel, and gives the place where the list comes to rest. */
async function wheel(page: Page, distance: number): Promise<Place> {
  const start = JSON.stringify(await place(page));
  await page.locator(".scroller").hover();
  await page.mouse.wheel(0, distance);
  let last = start;
  const rests = async () => {
    const before = last;
    last = JSON.stringify(await place(page));
    return last !== undefined && last !== start && last === before;
  };
  await expect.poll(rests, { message: "the list moves and rests", intervals: [150] }).toBe(true);
  return JSON.parse(last);
}

const TOP = { index: 0, top: 0 };

test.describe("mail", () => {
  async function openMail(page: Page, index: number) {
    await row(page, index).getByRole("link").click();
    await expect(page).toHaveURL(new RegExp(`#/mail/${index}$`));
    await expect(page.getByRole("article")).toBeVisible();
    await expect(page.locator("[data-index]")).toHaveCount(0);
  }

  test("Back from a mail returns to the same pixel, also after Forward", async ({ page, open }) => {
    await open("mail");
    const read = await wheel(page, 5_037);
    await openMail(page, read.index + 1);
    expect(await accessibilityViolations(page, ".stage")).toEqual([]);
    await page.goBack();
    await expectAt(page, read);

    const later = await wheel(page, 413);
    await page.goForward();
    await expect(page.getByRole("article")).toBeVisible();
    await page.goBack();
    await expectAt(page, later);
  });

  test("a reload returns to the same pixel, from the list or from a mail", async ({ page, open }) => {
    await open("mail");
    const read = await wheel(page, 5_037);
    await page.reload();
    await expectAt(page, read);

    await openMail(page, read.index + 1);
    await page.reload();
    await button(page, "← Back").click();
    await expectAt(page, read);
  });

  test("the menu's link opens at the top, and each history entry keeps its own place", async ({ page, open }) => {
    await open("mail");
    const first = await wheel(page, 3_011);
    await openMail(page, first.index + 1);
    await button(page, "Apps").click();
    await page.getByRole("navigation").getByRole("link", { name: "Mail" }).click();
    await expectAt(page, TOP);

    const second = await wheel(page, 777);
    await page.evaluate(() => history.go(-2));
    await expectAt(page, first);
    await page.evaluate(() => history.go(2));
    await expectAt(page, second);
  });

  test("a search or another folder opens at the top, and a star moves nothing", async ({ page, open }) => {
    await open("mail");
    await wheel(page, 3_011);
    await page.getByRole("searchbox").click();
    await page.keyboard.type("lunch");
    await expect(figure(page, "Items")).toHaveText("1,091");
    await expectAt(page, TOP);

    const read = await wheel(page, 1_013);
    const star = button(row(page, read.index + 2), "Star");
    await expect(star).toHaveAttribute("aria-pressed", "false");
    await star.click();
    await expect(star).toHaveAttribute("aria-pressed", "true");
    await expectAt(page, read);

    await page.getByLabel("Folder").selectOption("Starred");
    await expect(figure(page, "Items")).toHaveText("65");
    await expectAt(page, TOP);
  });
});

test.describe("assistant", () => {
  const [QUESTION, ANSWER] = [12, 13];
  /** The scroller's padding, which shows at its ends. */
  const PADDING = 8;

  async function ask(page: Page, question: string, index = QUESTION) {
    await page.getByRole("textbox", { name: "Question" }).click();
    await page.keyboard.type(question);
    await page.keyboard.press("Enter");
    await expect(row(page, index)).toHaveText(question);
  }

  /** The question's offset in each frame, from its arrival at the top until 30 frames after the answer's last words. */
  function filmQuestion(page: Page, lastWords: string, index = QUESTION) {
    return row(page, index).evaluate(async (question, lastWords) => {
      const frame = question.closest(".scroller")?.getBoundingClientRect().top ?? NaN;
      const tops: number[] = [];
      for (let after = 0; after < 30; ) {
        await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
        const top = question.getBoundingClientRect().top - frame;
        if (tops.length > 0 || top < 1) tops.push(top);
        if (question.nextElementSibling?.textContent?.endsWith(lastWords)) after++;
      }
      return tops;
    }, lastWords);
  }

  function expectStillAtTop(tops: number[]) {
    expect(tops.length, "frames with the question at the top").toBeGreaterThanOrEqual(30);
    expect(tops.filter((top) => Math.abs(top) >= 1)).toEqual([]);
  }

  test("Enter sends, and each question stays at the top during and after a short answer", async ({ page, open }) => {
    await open("assistant");
    await ask(page, "Hello");
    expectStillAtTop(await filmQuestion(page, "stays at the top."));
    await ask(page, "Again", QUESTION + 2);
    expectStillAtTop(await filmQuestion(page, "above it moves.", QUESTION + 2));
    await expect(button(page, "Jump to latest")).toBeHidden();
  });

  test("a long answer is followed until the reader scrolls back", async ({ page, open }) => {
    await open("assistant");
    await ask(page, "Explain");
    await expect(row(page, ANSWER)).toContainText("That is the whole story.");
    await expectAt(page, { index: ANSWER, top: -PADDING }, "bottom");
    await expect(row(page, QUESTION)).not.toBeInViewport();
    await expect(button(page, "Jump to latest")).toBeHidden();

    await wheel(page, -500);
    await button(page, "Jump to latest").click();
    await expectAt(page, { index: ANSWER, top: -PADDING }, "bottom");
    await expect(button(page, "Jump to latest")).toBeHidden();
  });

  test("with following off, the question stays at the top of a long answer", async ({ page, open }) => {
    await open("assistant");
    await page.getByRole("switch").uncheck();
    await ask(page, "Explain");
    expectStillAtTop(await filmQuestion(page, "That is the whole story."));
    await button(page, "Jump to latest").click();
    await expectAt(page, { index: ANSWER, top: -PADDING }, "bottom");
    await expect(button(page, "Jump to latest")).toBeHidden();
  });
});

test.describe("todo", () => {
  const title = (page: Page, index: number) => row(page, index).getByRole("textbox");

  test("a typed title and a tick survive scrolling away and back", async ({ page, open }) => {
    await open("todo");
    await title(page, 1).click();
    await page.keyboard.press("End");
    await page.keyboard.type(", twice");
    await row(page, 1).getByRole("checkbox").check();
    await expect(figure(page, "Done")).toHaveText("2,501");
    // A row that has the focus stays mounted.
    await page.getByLabel("New todo").click();
    await wheel(page, 5_000);
    await expect(row(page, 1)).toHaveCount(0);
    await wheel(page, -6_000);
    await expect(title(page, 1)).toHaveValue("Mend the bicycle today, twice");
    await expect(row(page, 1).getByRole("checkbox")).toBeChecked();
  });

  test("removing and clearing hold the reader's place, and a new todo shows at the top", async ({ page, open }) => {
    await open("todo");
    const { index, top } = await wheel(page, 2_010);
    const [read, next] = [await title(page, index).inputValue(), await title(page, index + 3).inputValue()];
    await button(row(page, index + 2), "Remove").click();
    await expect(figure(page, "Items")).toHaveText("9,999");
    await expect(title(page, index + 2)).toHaveValue(next);
    await expect(title(page, index)).toHaveValue(read);
    await expectAt(page, { index, top });

    await button(page, "Clear done").click();
    await expect(figure(page, "Done")).toHaveText("0");
    await expect(page.getByRole("checkbox", { checked: true })).toHaveCount(0);
    // Every fourth todo was done, from the third on.
    const moved = index - Math.floor((index + 1) / 4);
    await expect(title(page, moved)).toHaveValue(read);
    await expectAt(page, { index: moved, top });

    await page.getByLabel("New todo").click();
    await page.keyboard.type("Water the ferns");
    await page.keyboard.press("Enter");
    await expect(title(page, 0)).toHaveValue("Water the ferns");
    await expectAt(page, TOP);
  });
});
