import { expect, expectNear, test } from "../harness/list.ts";

test.use({ viewport: { width: 400, height: 800 }, isMobile: true, hasTouch: true });

test("a chat in the window follows after an emulated URL bar has hidden", async ({ list, page, context }) => {
  await list.open("/list?chat&scroller=window");
  const session = await context.newCDPSession(page);
  await session.send("Emulation.setSmallViewportHeightDifferenceOverride", { difference: 56 });
  await page.evaluate(() => scrollBy(0, -200));
  await list.rest();
  await page.evaluate(() => scrollBy(0, 2000));
  await list.rest();
  expect(await page.evaluate(() => innerHeight - document.documentElement.clientHeight)).toBe(56);
  expect(await page.evaluate(() => app.isAtEnd())).toBe(true);
  await page.evaluate(() => app.append(5));
  await list.rest();
  const last = await page.locator('[data-index="10004"]').boundingBox();
  expectNear(last ? last.y + last.height : undefined, 800, "the last row's end");
});
