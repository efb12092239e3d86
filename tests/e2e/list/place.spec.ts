// The reader's place under real wheels, clicks, keys, links and history.
import { expect, expectAtEnd, expectNear, expectStill, test } from "../harness/list.ts";

test("a real wheel into an end that keeps growing takes hold of it", async ({ list, page }) => {
  await list.open("/list?chat");
  await page.evaluate(() => {
    let height = 50;
    setInterval(() => {
      height += 4;
      document.querySelector<HTMLElement>('[data-id="9999"]')?.style.setProperty("height", `${height}px`);
    }, 10);
  });
  const overhang = () => page.evaluate(() => probe.painted().then(() => probe.look().overhang));
  await page.mouse.move(300, 250);
  for (let round = 0; round < 3; round++) {
    await page.mouse.wheel(0, -200);
    await expect.poll(overhang).toBeGreaterThan(200);
    await page.mouse.wheel(0, 5000);
    // Without following, the end would be 400 px further away each second.
    await page.waitForTimeout(1000);
    expect(await overhang()).toBeLessThan(40);
  }
});

test("a summary that the reader clicks at the end of a chat stays still", async ({ list, page }) => {
  await list.open("/list?chat");
  await page.locator('[data-id="9999"]').evaluate((row: HTMLElement) => {
    row.style.height = "auto";
    row.innerHTML = '<details><summary>More</summary><div style="height: 900px"></div></details>';
  });
  expectAtEnd(await list.rest(), 10_000);
  expectStill(await list.film(() => page.locator("summary").click()));
  expect((await list.look()).overhang).toBeGreaterThan(890);
});

test("Shift+Tab never stops under a sticky head", async ({ list, page }) => {
  await list.open("/list?markup=table&sticky&slots&keeps-keys&initial=500");
  await page.locator('[data-id="502"]').focus();
  // The rows of this page prevent every key's default, which Tab must not meet.
  await page.evaluate(() => addEventListener("keydown", (event) => event.stopPropagation(), true));
  for (let id = 501; id > 460; id--) {
    await page.keyboard.press("Shift+Tab");
    await expect(page.locator(`[data-id="${id}"]`)).toBeFocused();
    expect((await list.rest()).starts[id], `row ${id}`).toBeGreaterThanOrEqual(29);
  }
});

test("a link to the footer arrives under smooth scrolling", async ({ list, page }) => {
  await list.open("/list?scroller=window&len=2000");
  await page.evaluate(() => {
    document.documentElement.style.scrollBehavior = "smooth";
    document.body.insertAdjacentHTML("beforeend", '<div id="foot" style="height: 2000px"></div>');
    document.body.insertAdjacentHTML("beforeend", '<a href="#foot" style="position: fixed; top: 0">Foot</a>');
    // The router would scroll by itself.
    addEventListener("click", (event) => event.stopPropagation(), true);
  });
  await list.scrollWith(() => page.getByRole("link", { name: "Foot" }).click());
  await list.rest();
  expectNear((await page.locator("#foot").boundingBox())?.y, 0, "the footer's start");
});

test("Back under the router restores the same pixel, and other pages keep the browser's restoring", async ({
  list,
  page,
}) => {
  await list.open("/restored?scroller=window");
  await list.jump(700);
  await list.wheel(130, 3);
  const { visible, starts } = await list.rest();
  await page.locator(`[data-id="${visible[2]}"] a`).click();
  await expect(page.locator("#away")).toBeVisible();
  await page.evaluate(() => scrollTo(0, 900));

  await page.goBack();
  await expect(page.locator("#list")).toBeVisible();
  await page.waitForTimeout(500);
  expectNear((await list.rest()).starts[visible[2]], starts[visible[2]], "the clicked row");
  expect(await page.evaluate(() => history.scrollRestoration)).toBe("auto");
});
