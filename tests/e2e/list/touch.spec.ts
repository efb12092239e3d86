// Chromium's touch emulation, which says nothing of how a real phone scrolls.
import { BILLION, expect, expectNear, expectNoBlank, type List, test } from "../harness/list.ts";

test.use({ hasTouch: true });

const SWIPE = 240;

/** Swipes down, which scrolls towards the start, and lets go at 2,000 px a second. */
async function fling({ page }: List) {
  const session = await page.context().newCDPSession(page);
  // The events carry their own times, so the speed is the same on a busy machine.
  const start = Date.now() / 1000;
  const touch = (type: "touchStart" | "touchMove" | "touchEnd", step: number) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: type === "touchEnd" ? [] : [{ x: 300, y: 60 + step * 20 }],
      timestamp: start + step / 100,
    });
  const last = SWIPE / 20;
  await touch("touchStart", 0);
  for (let step = 1; step <= last; step++) await touch("touchMove", step);
  await touch("touchEnd", last);
}

/** The site's rows from `from` up to `to`, in pixels. */
function sizeBetween(from: number, to: number) {
  let size = 0;
  for (let id = from; id < to; id++) size += 25 + ((id * 37) % 100);
  return size;
}

for (const [len, initial] of [
  [10_000, 5000],
  [BILLION, 777_777_777],
]) {
  test(`a fling over unmeasured rows of ${len} has no scroll write and no slip`, async ({ list }) => {
    await list.open(`/list?len=${len}&initial=${initial}`);
    const frames = await list.film(() => fling(list));
    expect(await list.writesInGesture()).toEqual([]);
    expectNoBlank(frames);

    const places = frames.map(({ visible: [id], starts }) => -sizeBetween(id, initial) - starts[id]);
    expect(places.at(-1), "momentum carries on after the finger").toBeLessThan(-SWIPE - 50);
    for (let number = 1; number < frames.length; number++) {
      const [from, to] = [frames[number - 1], frames[number]];
      const step = places[number] - places[number - 1];
      if (to.writes === from.writes) expectNear(step, to.offset - from.offset, `step ${number}`);
      else expect(step).toBeLessThanOrEqual(1);
    }
  });
}

test("flings reach the top exactly over rows that are larger than their estimate", async ({ list }) => {
  await list.open("/list?initial=25");
  while (!((await list.look()).starts[0] > -0.5)) {
    expectNoBlank(await list.film(() => list.scrollWith(() => fling(list))));
  }
  expect(await list.look()).toMatchObject({ offset: 0, starts: { 0: 0 } });
});

test("a command in mid-fling lands and stays", async ({ list, page }) => {
  await list.open("/list?initial=5000");
  await page.evaluate(() => {
    const command = () => app.scrollToIndex(200);
    addEventListener("touchend", () => addEventListener("scroll", command, { capture: true, once: true }));
  });
  const frames = await list.film(async () => {
    await fling(list);
    await expect.poll(() => page.evaluate(() => app.outcomes())).toEqual(["200 Arrived"]);
  });
  const landed = frames.filter(({ visible }) => visible[0] < 1000);
  expect(landed.length).toBeGreaterThan(0);
  for (const { starts } of landed) expectNear(starts[200], 0, "row 200's start");
});
