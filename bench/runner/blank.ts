// How much of the viewport is blank while real input scrolls it. Setting `scrollTop` cannot show that,
// because only with real input does the browser's compositor scroll ahead of the page's scripts.
import { PNG } from "pngjs";
import type { ListName } from "../page/main.ts";
import type { OpenTab, Tab } from "./tab.ts";
import { median } from "./timing.ts";

const CPU_SLOWDOWN = 4;
const SECONDS = 2;
const VIEWPORT = { width: 500, height: 600 };
/** Frames are sent at half size, so that sending them takes less of the processor. */
const SCALE = 0.5;

export const GESTURES = {
  "Wheel, 8,000 px/s": (tab: Tab) => wheel(tab, 8000),
  "Wheel, 20,000 px/s": (tab: Tab) => wheel(tab, 20_000),
  "Wheel, 60,000 px/s": (tab: Tab) => wheel(tab, 60_000),
  "Thumb drag": dragThumb,
};

/** For each gesture and list, the share of the viewport that was blank: the median of the runs' means. */
export type Blanks = Record<string, Partial<Record<ListName, number>>>;

async function wheel(tab: Tab, speed: number) {
  const gesture = { x: 250, y: 300, yDistance: -speed * SECONDS, speed, gestureSourceType: "mouse" } as const;
  await tab.devtools.send("Input.synthesizeScrollGesture", gesture);
}

async function dragThumb(tab: Tab) {
  const mouse = (type: "mousePressed" | "mouseMoved" | "mouseReleased", y: number) =>
    tab.devtools.send("Input.dispatchMouseEvent", { type, x: 493, y, button: "left", buttons: 1, clickCount: 1 });
  await mouse("mousePressed", 24);
  const moves = [];
  for (let step = 1; step <= SECONDS * 60; step++) {
    // A reader's hand does not wait for the page.
    moves.push(mouse("mouseMoved", 24 + 4 * step));
    await new Promise((resolve) => setTimeout(resolve, 1000 / 60));
  }
  await Promise.all(moves);
  await mouse("mouseReleased", 24 + 4 * SECONDS * 60);
}

/** The share of a frame's height at which the list's magenta background shows, in the rows' left padding. */
function blankShare(data: string): number {
  const { width, data: pixels } = PNG.sync.read(Buffer.from(data, "base64"));
  const height = VIEWPORT.height * SCALE;
  let blank = 0;
  for (let y = 0; y < height; y++) blank += Number(pixels[(y * width + 1) * 4 + 1] < 128);
  return blank / height;
}

async function film(tab: Tab, gesture: (tab: Tab) => Promise<void>): Promise<number> {
  const { devtools } = tab;
  const frames: string[] = [];
  const onFrame = ({ data, sessionId }: { data: string; sessionId: number }) => {
    frames.push(data);
    devtools.send("Page.screencastFrameAck", { sessionId }).catch(() => {});
  };
  await tab.call("mount");
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: CPU_SLOWDOWN });
  devtools.on("Page.screencastFrame", onFrame);
  await devtools.send("Page.startScreencast", { format: "png", maxWidth: 520 * SCALE, maxHeight: 620 * SCALE });
  await gesture(tab);
  await devtools.send("Page.stopScreencast");
  devtools.off("Page.screencastFrame", onFrame);
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: 1 });
  await tab.call("settle");
  const scrolled = await tab.evaluate<number>("document.querySelector('#host > *').scrollTop");
  await tab.call("unmount");
  if (scrolled < 10_000 || frames.length < 10) {
    throw new Error(`${tab.name}: the gesture scrolled ${scrolled} px in ${frames.length} frames.`);
  }
  return frames.reduce((sum, frame) => sum + blankShare(frame), 0) / frames.length;
}

export async function measureBlanks(open: OpenTab, lists: ListName[], runs: number): Promise<Blanks> {
  const blanks: Blanks = Object.fromEntries(Object.keys(GESTURES).map((title) => [title, {}]));
  for (const list of lists) {
    const tab = await open(list);
    await tab.evaluate("document.body.classList.add('marked')");
    await tab.call("prepare", 100_000);
    for (const [title, gesture] of Object.entries(GESTURES)) {
      const shares = [];
      for (let run = 0; run < runs; run++) shares.push(await film(tab, gesture));
      blanks[title][list] = median(shares);
    }
    await tab.close();
  }
  return blanks;
}
