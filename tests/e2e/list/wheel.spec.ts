import {
  BILLION,
  expect,
  expectAtEnd,
  expectNear,
  expectNoBlank,
  expectStill,
  steps,
  test,
  travel,
} from "../harness/list.ts";
import type { Frame } from "../harness/probe.ts";

/** Every frame moved by a whole turn of the wheel or not at all. */
function expectEvenTurns(frames: Frame[], distance: number, times: number) {
  expect(steps(frames).filter((step) => Math.abs(step) > 1 && Math.abs(step - distance) > 1)).toEqual([]);
  expectNear(travel(frames), distance * times, "the travel");
  expectNoBlank(frames);
}

for (const [query, times] of [
  ["", 200],
  ["&scroller=window", 30],
  ["&scroller=ancestor", 30],
  ["&markup=table", 30],
] as const) {
  test(`the wheel moves unmeasured rows 50 px a turn${query}`, async ({ list }) => {
    await list.open(`/list?initial=5000${query}`);
    expectEvenTurns(await list.film(() => list.wheel(-50, times)), -50, times);
    expect(await list.writesInGesture()).toEqual([]);
  });
}

test("the wheel moves a right-to-left list back 50 px a turn", async ({ list }) => {
  await list.open("/list?initial=5000&horizontal&rtl");
  expectEvenTurns(await list.film(() => list.wheel(50, 30, "x")), -50, 30);
});

test("wheeling up from row 30 ends with row 0 flush", async ({ list }) => {
  await list.open("/list?initial=30");
  const frames = await list.film(async () => {
    while (!((await list.look()).starts[0] > -0.5)) await list.wheel(-50);
  });
  const moves = steps(frames).filter((step) => Math.abs(step) > 1);
  expect(moves.slice(0, -1).filter((step) => Math.abs(step + 50) > 1)).toEqual([]);
  expectNoBlank(frames);
  expect(await list.look()).toMatchObject({ offset: 0, starts: { 0: 0 } });
});

test("the wheel interrupts a glide, and the caller learns of it", async ({ list, page }) => {
  await list.open("/list");
  await list.scrollWith(() => page.evaluate(() => app.scrollToIndex(5000, 600_000)));
  await list.wheel(-100);
  await expect.poll(() => page.evaluate(() => app.outcomes())).toEqual(["5000 Interrupted"]);
  expect((await list.rest()).visible[0]).toBeLessThan(2500);
  expectEvenTurns(await list.film(() => list.wheel(100)), 100, 1);
});

// From row 8 the wheel brings the scroller within a viewport of its start, and that edge forces one write.
for (const [initial, writes] of [
  [8, 1],
  [500, 0],
]) {
  test(`prepending in mid-wheel near row ${initial} moves nothing`, async ({ list, page }) => {
    await list.open(`/list?initial=${initial}`);
    const read = await page.locator(`[data-id="${initial}"]`).elementHandle();
    await page.evaluate(() => addEventListener("wheel", () => app.prepend(50)));
    expectEvenTurns(await list.film(() => list.wheel(-30, 10)), -30, 10);
    expect(await read?.evaluate((node) => node.isConnected && node.parentElement?.dataset.index)).toBe(
      String(initial + 500),
    );
    expect(await list.writesInGesture()).toHaveLength(writes);
  });
}

test("the wheel frees a chat from its end until the reader returns", async ({ list, page }) => {
  await list.open("/list?chat&len=1000");
  const appendThree = () =>
    page.evaluate(async () => {
      for (let row = 0; row < 3; row++) {
        app.append(1);
        await probe.painted();
      }
    });
  for (const frame of await list.film(appendThree)) expectNear(frame.overhang, 0, "the last row's overhang");

  expectEvenTurns(await list.film(() => list.wheel(-100)), -100, 1);
  expectStill(await list.film(appendThree));

  while (!(await page.evaluate(() => app.isAtEnd()))) await list.wheel(120);
  await appendThree();
  expectAtEnd(await list.rest(), 1009);
});

test("the wheel moves a billion rows pixel for pixel", async ({ list }) => {
  await list.open(`/list?len=${BILLION}`);
  expectNear((await list.jump(777_777_777)).starts[777_777_777], 0, "the target's start");
  expectEvenTurns(await list.film(() => list.wheel(100, 10)), 100, 10);
  expectEvenTurns(await list.film(() => list.wheel(-100, 20)), -100, 20);
});

test("the wheel chains to the page at the list's end, and not before", async ({ list, page }) => {
  await list.open("/list?filler&initial=9985");
  while (!(await page.evaluate(() => app.isAtEnd()))) await list.wheel(100);
  expectAtEnd(await list.rest(), 10_000);
  expect(await page.evaluate(() => scrollY)).toBe(0);

  // Chromium keeps a burst on one scroller until the pointer moves.
  await page.mouse.move(100, 100);
  await page.mouse.wheel(0, 100);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(100);
  expectAtEnd(await list.rest(), 10_000);
});
