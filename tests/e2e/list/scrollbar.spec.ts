import {
  BILLION,
  expect,
  expectAtEnd,
  expectNear,
  expectNoBlank,
  expectStill,
  type List,
  test,
} from "../harness/list.ts";

// The list is 600 by 400 px. Its scrollbar has a button at each end, and the thumb starts below the first.
const BAR = 593;
const THUMB_AT_TOP = 24;

async function grabThumb({ page }: List) {
  expect(await page.evaluate(() => probe.scroller().clientWidth), "the scrollbar takes room").toBeLessThan(BAR);
  await page.mouse.move(BAR, THUMB_AT_TOP);
  await page.mouse.down();
}

async function dragTo(list: List, y: number) {
  await list.scrollWith(() => list.page.mouse.move(BAR, y, { steps: 8 }));
  // Chromium's thumb takes one move a frame and drops the rest, so the last gets a frame of its own.
  await list.rest();
  await list.page.mouse.move(BAR + 1, y);
  return list.rest();
}

for (const [len, sizing] of [
  [BILLION, ""],
  [BILLION, "&fixed&size=40"],
  [10_000, ""],
] as const) {
  test(`one drag of the thumb reaches the middle and both ends of ${len} rows${sizing}`, async ({ list }) => {
    await list.open(`/list?len=${len}${sizing}`);
    await grabThumb(list);
    const frames = await list.film(async () => {
      const [middle] = (await dragTo(list, 200)).visible;
      expect(Math.abs(middle / len - 0.5)).toBeLessThan(0.03);
      expectAtEnd(await dragTo(list, 420), len);
      expectNear((await dragTo(list, 2)).starts[0], 0, "row 0's start");
      await dragTo(list, 120);
    });
    expectNoBlank(frames);
    expectStill(await list.film(() => list.page.mouse.up()));
  });
}

test("a click on the track moves a billion rows by about a page", async ({ list, page }) => {
  await list.open(`/list?len=${BILLION}&fixed&size=40&initial=500000000`);
  await list.scrollWith(() => page.mouse.click(BAR, 350));
  const [first] = (await list.rest()).visible;
  expect(first - 500_000_000).toBeGreaterThanOrEqual(8);
  expect(first - 500_000_000).toBeLessThanOrEqual(10);
});
