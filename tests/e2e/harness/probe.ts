// Runs in the site's pages, before their own scripts, and watches the list from outside.

export interface Frame {
  /** Where each row's content starts, by id, in pixels from the viewport's start. */
  starts: Record<string, number>;
  /** The ids that show, in order. */
  visible: number[];
  /** Pixels of the list's part of the viewport that no row covers. */
  blank: number;
  /** How far the last rendered row ends beyond the viewport. */
  overhang: number;
  offset: number;
  /** How many scroll writes came before. */
  writes: number;
}

export interface Write {
  /** Milliseconds since the last scroll event or input. */
  quiet: number;
  isTouching: boolean;
}

export interface Probe {
  scroller(): Element;
  look(): Frame;
  /** Resolves after the next paint. */
  painted(): Promise<void>;
  /** Starts `frames` and `writes` afresh. */
  record(): void;
  frames: Frame[];
  writes: Write[];
}

/** The exports of tests/site/src/controls.rs. */
export interface App {
  isReady(): boolean;
  isScrolling(): boolean;
  isAtEnd(): boolean;
  scrollToIndex(index: number, milliseconds?: number): void;
  outcomes(): string[];
  prepend(count: number): void;
  append(count: number): void;
}

declare global {
  var probe: Probe;
  var app: App;
}

export function installProbe() {
  const query = new URLSearchParams(location.search);
  const isHorizontal = query.has("horizontal");
  const list = () => document.querySelector("#list") as Element;
  const scroller = () =>
    query.get("scroller") === "window" ? document.documentElement : (document.querySelector("#ancestor") ?? list());

  function span(element: Element) {
    const view = scroller() === document.documentElement ? new DOMRect() : scroller().getBoundingClientRect();
    const { top, left, right, width, height } = element.getBoundingClientRect();
    if (!isHorizontal) return { start: top - view.top, end: top - view.top + height };
    const start = query.has("rtl") ? view.right - right : left - view.left;
    return { start, end: start + width };
  }

  function look(): Frame {
    const size = isHorizontal ? scroller().clientWidth : scroller().clientHeight;
    const frame: Frame = { starts: {}, visible: [], blank: 0, overhang: 0, offset: 0, writes: probe.writes.length };
    frame.offset = isHorizontal ? Math.abs(scroller().scrollLeft) : scroller().scrollTop;
    const rows = [...list().querySelectorAll("[data-index]")];
    const body = rows[0]?.parentElement ? span(rows[0].parentElement) : { start: 0, end: size };
    let covered = Math.max(0, body.start);
    for (const row of rows) {
      const { start, end } = span(row);
      const id = Number(row.querySelector("[data-id]")?.getAttribute("data-id"));
      frame.starts[id] = start;
      frame.overhang = end - size;
      if (end <= 0.5 || start >= size - 0.5) continue;
      frame.visible.push(id);
      frame.blank += Math.max(0, start - covered);
      covered = Math.max(covered, end);
    }
    frame.blank += Math.max(0, Math.min(size, body.end) - covered);
    return frame;
  }

  // A task that is queued from an animation frame runs after that frame's paint.
  const painted = () =>
    new Promise<void>((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve();
      requestAnimationFrame(() => port2.postMessage(null));
    });

  let isRecording = false;
  async function record() {
    probe.writes = [];
    probe.frames = [look()];
    if (isRecording) return;
    isRecording = true;
    for (;;) {
      await painted();
      probe.frames.push(look());
    }
  }
  globalThis.probe = { scroller, look, painted, record: () => void record(), frames: [], writes: [] };

  let [lastActivity, isTouching] = [0, false];
  for (const type of ["scroll", "wheel", "touchstart", "touchend", "touchcancel"]) {
    const note = () => {
      lastActivity = performance.now();
      if (type.startsWith("touch")) isTouching = type === "touchstart";
    };
    addEventListener(type, note, { capture: true, passive: true });
  }
  for (const owner of [Element.prototype, window]) {
    for (const name of ["scroll", "scrollTo", "scrollBy", "scrollTop", "scrollLeft"]) {
      const property = Object.getOwnPropertyDescriptor(owner, name);
      if (!property) continue;
      const part = property.set ? "set" : "value";
      const write = property[part];
      function counted(this: unknown, ...values: unknown[]) {
        probe.writes.push({ quiet: performance.now() - lastActivity, isTouching });
        return write.apply(this, values);
      }
      Object.defineProperty(owner, name, { ...property, [part]: counted });
    }
  }
}
