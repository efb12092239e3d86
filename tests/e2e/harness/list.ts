// A list on one of the site's pages, and judgements of the frames that it paints.
import type { Page } from "@playwright/test";
import { test as base, expect } from "./index.ts";
import { type Frame, installProbe } from "./probe.ts";

export { expect };
export const BILLION = 1_000_000_000;

export class List {
  constructor(
    readonly page: Page,
    readonly origin: string,
  ) {}

  /** Loads the server's HTML, and holds the wasm back until the returned function is called. */
  async openWithoutWasm(path: string) {
    const held = new Promise<() => Promise<void>>((resolve) => {
      void this.page.route("**/*.wasm", (route) => resolve(() => route.continue()), { times: 1 });
    });
    await this.page.goto(this.origin + path, { waitUntil: "domcontentloaded" });
    await this.page.waitForFunction(() => document.styleSheets.length > 0 && document.querySelector("#list"));
    return async () => {
      await (await held)();
      await this.hydrated();
    };
  }

  async open(path: string) {
    await this.page.goto(this.origin + path);
    await this.hydrated();
  }

  async hydrated() {
    await this.page.evaluate("import('/pkg/site.js').then((exports) => { globalThis.app = exports })");
    await this.page.waitForFunction(() => {
      try {
        return app.isReady();
      } catch {
        // The exports throw until the wasm has loaded.
        return false;
      }
    });
    await this.rest();
  }

  /** Waits until the list says that it rests, and five frames in a row are alike. */
  rest() {
    return this.page.evaluate(async () => {
      for (let [last, alike] = ["", 0]; alike < 5; ) {
        await probe.painted();
        const now = JSON.stringify(probe.look());
        [last, alike] = [now, now === last && !app.isScrolling() ? alike + 1 : 0];
      }
      return probe.look();
    });
  }

  look() {
    return this.page.evaluate(() => probe.look());
  }

  async jump(index: number) {
    await this.page.evaluate((index) => app.scrollToIndex(index), index);
    return this.rest();
  }

  /** The frames from just before `action` until the list rests after it. */
  async film(action: () => Promise<unknown>) {
    await this.page.evaluate(() => probe.record());
    await action();
    await this.rest();
    return this.page.evaluate(() => probe.frames);
  }

  /** Does what scrolls the list, and waits for the first frame that shows it. */
  async scrollWith(input: () => Promise<unknown>) {
    const before = JSON.stringify((await this.look()).starts);
    await input();
    await this.page.waitForFunction((before) => JSON.stringify(probe.look().starts) !== before, before);
  }

  /** Turns the real wheel over the list, `times` times. */
  async wheel(distance: number, times = 1, axis: "x" | "y" = "y") {
    const left = await this.page.evaluate(() => probe.scroller().getBoundingClientRect().left);
    await this.page.mouse.move(left + 300, 250);
    const [x, y] = axis === "x" ? [distance, 0] : [0, distance];
    for (let turn = 0; turn < times; turn++) await this.scrollWith(() => this.page.mouse.wheel(x, y));
  }

  /** The scroll writes since filming began that came under a finger, or before scrolling had paused. */
  async writesInGesture() {
    const writes = await this.page.evaluate(() => probe.writes);
    return writes.filter(({ quiet, isTouching }) => isTouching || quiet < 100);
  }
}

export const test = base.extend<{ list: List }>({
  list: async ({ page, site, problems }, use) => {
    await page.addInitScript(installProbe);
    await use(new List(page, site.url));
    expect(problems).toEqual([]);
  },
});

export function expectNear(actual: number | undefined, expected: number, what: string) {
  expect(Math.abs((actual ?? Number.NaN) - expected), `${what} is ${actual}, not ${expected}`).toBeLessThanOrEqual(1);
}

/** How far the list scrolled on screen between each frame and the next. */
export function steps(frames: Frame[]): number[] {
  return frames.slice(1).map((frame, number) => {
    const last = frames[number];
    const id = [...last.visible, ...Object.keys(last.starts)].find((id) => id in frame.starts);
    if (id === undefined) throw new Error(`Frames ${number} and ${number + 1} share no row.`);
    return last.starts[id] - frame.starts[id];
  });
}

export function travel(frames: Frame[]): number {
  return steps(frames).reduce((sum, step) => sum + step, 0);
}

export function expectNoBlank(frames: Frame[]) {
  expect(frames.filter(({ blank }) => blank > 1)).toEqual([]);
}

/** Rows moved exactly as the browser scrolled, apart from frames in which the list wrote the offset. */
export function expectNoSlip(frames: Frame[]) {
  const slips = steps(frames).flatMap((step, number) => {
    const [from, to] = [frames[number], frames[number + 1]];
    const scrolled = to.offset - from.offset;
    return to.writes === from.writes && Math.abs(step - scrolled) > 1 ? [{ number, step, scrolled }] : [];
  });
  expect(slips).toEqual([]);
}

/** No row that showed in the first frame moved in any other. */
export function expectStill(frames: Frame[]) {
  const [{ visible, starts }] = frames;
  expect(visible.length).toBeGreaterThan(0);
  const shifts = frames.flatMap((frame, number) =>
    visible
      .filter((id) => !(Math.abs(frame.starts[id] - starts[id]) <= 1))
      .map((id) => `frame ${number}: row ${id} went from ${starts[id]} to ${frame.starts[id]}`),
  );
  expect(shifts.slice(0, 3)).toEqual([]);
}

export function expectAtEnd(frame: Frame, len: number) {
  expect(frame.visible.at(-1)).toBe(len - 1);
  expectNear(frame.overhang, 0, "the last row's overhang");
}

/** Hydrates, and checks that the rows on screen kept their nodes and never moved. */
export async function expectSeamless(list: List, hydrate: () => Promise<void>) {
  const { visible } = await list.look();
  const nodes = await list.page.evaluateHandle(
    (ids) => ids.map((id) => document.querySelector(`#list [data-id="${id}"]`)),
    visible,
  );
  expectStill(await list.film(hydrate));
  expect(await nodes.evaluate((nodes) => nodes.filter((node) => !node?.isConnected).length)).toBe(0);
}
