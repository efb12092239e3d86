// Does the same things to every list, at the same moments of a frame.
import { FIRST_ID, type List, type MountOptions } from "./list.ts";
import { listScreen, TOLERANCE } from "./screen.ts";

/** Longer than any list's timer for the end of scrolling, so that the work it puts off is counted. */
const SETTLE_MS = 200;
/** Time enough for any list to finish a jump, a mount or an edit. */
const STEP_MS = 100;

declare const scheduler: { postTask(task: () => void, options: { priority: string }): void };

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Resolves just after the next paint, ahead of any task that a list queued during that frame. */
const painted = () =>
  new Promise<void>((resolve) =>
    requestAnimationFrame(() => scheduler.postTask(resolve, { priority: "user-blocking" })),
  );

/** What a watched run looked like. */
export interface Watched {
  frames: number;
  blankFrames: number;
  /** The mean number of rows in the DOM. */
  rows: number;
  /** Jumps that missed their row, and edits that moved the view. */
  misses: number;
}

export class Driver {
  private firstId = FIRST_ID;
  private watched?: Watched;

  constructor(
    private readonly list: List,
    private readonly host: HTMLElement,
  ) {}

  private get screen() {
    return this.list.screen ?? listScreen;
  }

  /** Starts judging every frame. */
  watch() {
    this.watched = { frames: 0, blankFrames: 0, rows: 0, misses: 0 };
  }

  unwatch(): Watched | undefined {
    const watched = this.watched;
    this.watched = undefined;
    return watched;
  }

  private async frame() {
    await painted();
    const watched = this.watched;
    if (!watched) return;
    watched.frames++;
    watched.blankFrames += Number(this.screen.isBlank(this.host));
    watched.rows += (this.screen.count(this.host) - watched.rows) / watched.frames;
  }

  /** Acts between two frames, then leaves the list alone until it has finished. */
  private async step(act: () => void) {
    await painted();
    act();
    if (!this.watched) return sleep(STEP_MS);
    // Counted in frames, so that a busy machine does not cut a list short.
    for (let frame = 0; frame < STEP_MS / 16; frame++) await this.frame();
  }

  private expectAtTop(id: number | undefined, top = 0) {
    const row = this.screen.top(this.host, id);
    if (this.watched && (!row || row.id !== id || Math.abs(row.top - top) > TOLERANCE)) this.watched.misses++;
  }

  /** Makes the next items. The first `prepended` of them come before a fresh list's first. */
  prepare(length: number, prepended = 0) {
    this.firstId = FIRST_ID - prepended;
    this.list.prepare(this.firstId, length);
  }

  mount(options: MountOptions = {}) {
    return this.step(() => this.list.mount(this.host, options));
  }

  /** Mounts, and waits for nothing but the first paint. */
  mountOnly() {
    this.list.mount(this.host, {});
    return painted();
  }

  async unmount() {
    this.list.unmount();
    await painted();
  }

  /** Scrolls between frames, as input does, so that a list hears of each step before it is painted. */
  async scroll(pixels: number, frames: number, sideways = 0) {
    const scroller = this.host.firstElementChild as HTMLElement;
    await painted();
    for (let frame = 0; frame < frames; frame++) {
      if (sideways) scroller.scrollBy(sideways, pixels);
      else scroller.scrollTop += pixels;
      await this.frame();
    }
    await this.settle();
  }

  async jump(indexes: number[]) {
    for (const index of indexes) {
      await this.step(() => this.list.jump(index));
      if (this.watched) this.expectAtTop(this.firstId + index);
    }
    await this.settle();
  }

  async update(prepended: boolean) {
    const before = this.watched && this.screen.top(this.host);
    await this.step(() => this.list.update?.(prepended));
    if (before) this.expectAtTop(before.id, before.top);
  }

  settle() {
    return sleep(SETTLE_MS);
  }

  /** Shows every row once, in a viewport so tall that this takes few frames. Returns how many were seen. */
  async pass(viewport: number) {
    this.host.style.height = `${viewport}px`;
    await this.jump([0]);
    const scroller = this.host.firstElementChild as HTMLElement;
    const seen = new Set<string | undefined>();
    for (let before = -1; before !== seen.size; ) {
      before = seen.size;
      for (const row of scroller.querySelectorAll<HTMLElement>("[data-index]")) seen.add(row.dataset.index);
      scroller.scrollTop += viewport;
      await painted();
    }
    this.host.style.height = "";
    await this.jump([0]);
    return seen.size;
  }

  async remount(times: number, options: MountOptions) {
    for (let time = 0; time < times; time++) {
      this.list.mount(this.host, options);
      await painted();
      this.list.unmount();
    }
    await this.settle();
  }

  allocated() {
    return this.list.allocated?.() ?? 0;
  }
}
