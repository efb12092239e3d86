// Watches what the wasm module asks of the browser, and gives tests a clock that it does not count.

const native = {
  setTimeout: window.setTimeout.bind(window),
  requestAnimationFrame: window.requestAnimationFrame.bind(window),
  matchMedia: window.matchMedia.bind(window),
  ResizeObserver: window.ResizeObserver,
};

const counts = { scrollWrites: 0, layoutReads: 0, nodesCreated: 0, callbacks: 0 };
const problems = [];
const observers = new Map();
const timers = new Set();
const frames = new Set();
let listeners = [];
let resizeDeliveries = 0;
let pauses = 0;
let heldTimers;

// A WebDriver runs scripts of its own in the page, which must not count.
function isWatched() {
  return pauses === 0 && new Error().stack.includes("wasm");
}

function wrap(owner, name, around) {
  const original = owner[name];
  owner[name] = function (...args) {
    return around.call(this, (...given) => original.apply(this, given), ...args);
  };
}

function countCalls(counter, owner, names) {
  for (const name of names) {
    wrap(owner, name, (call, ...args) => {
      if (isWatched()) counts[counter] += 1;
      return call(...args);
    });
  }
}

function countAccess(counter, owner, side, names) {
  for (const name of names) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, name);
    countCalls(counter, descriptor, [side]);
    Object.defineProperty(owner, name, descriptor);
  }
}

function watchScheduler(request, cancel, pending, repeats) {
  wrap(window, request, (call, callback, ...rest) => {
    if (!isWatched()) return call(callback, ...rest);
    const run = (...args) => {
      if (heldTimers && pending === timers) return heldTimers.push(() => pending.has(id) && run(...args));
      if (!repeats) pending.delete(id);
      counts.callbacks += 1;
      callback(...args);
    };
    const id = call(run, ...rest);
    pending.add(id);
    return id;
  });
  wrap(window, cancel, (call, id) => {
    pending.delete(id);
    call(id);
  });
}

function watchObserver(name) {
  const Native = window[name];
  window[name] = class extends Native {
    constructor(callback, ...rest) {
      super(
        (...args) => {
          counts.callbacks += 1;
          if (name === "ResizeObserver") resizeDeliveries += 1;
          callback(...args);
        },
        ...rest,
      );
    }

    observe(target, options) {
      if (!observers.has(this)) observers.set(this, { name, targets: new Set() });
      observers.get(this).targets.add(target);
      super.observe(target, options);
    }

    unobserve(target) {
      observers.get(this)?.targets.delete(target);
      super.unobserve(target);
    }

    disconnect() {
      observers.delete(this);
      super.disconnect();
    }
  };
}

function watchListeners() {
  const captures = (options) => Boolean(typeof options === "object" ? options?.capture : options);
  const others = (target, type, listener, options) =>
    listeners.filter(
      (known) =>
        known.target !== target ||
        known.type !== type ||
        known.listener !== listener ||
        known.capture !== captures(options),
    );
  wrap(EventTarget.prototype, "addEventListener", function (call, type, listener, options) {
    if (isWatched()) {
      listeners = others(this, type, listener, options);
      listeners.push({ target: this, type, listener, capture: captures(options), signal: options?.signal });
    }
    call(type, listener, options);
  });
  wrap(EventTarget.prototype, "removeEventListener", function (call, type, listener, options) {
    listeners = others(this, type, listener, options);
    call(type, listener, options);
  });
}

function watchProblems() {
  window.addEventListener("error", (event) => problems.push(`window error: ${event.message}`));
  window.addEventListener("unhandledrejection", (event) => problems.push(`rejection: ${event.reason}`));
  for (const level of ["warn", "error"]) {
    wrap(console, level, (call, ...args) => {
      problems.push(`console.${level}: ${args.join(" ")}`);
      call(...args);
    });
  }
}

let sentinels;

// Elements deeper than any list. Observing a shallow one would hide the browser's "loop" error.
function plantSentinels() {
  const chain = [document.documentElement];
  while (chain.length < 64) chain.push(chain.at(-1).appendChild(document.createElement("div")));
  chain[1].style.cssText = "position: fixed; top: 0; width: 1px; visibility: hidden";
  chain.at(-1).style.height = "1px";
  sentinels = chain.slice(40);
}

export function install() {
  if (sentinels) return;
  plantSentinels();
  watchProblems();
  watchListeners();
  for (const name of ["ResizeObserver", "MutationObserver", "IntersectionObserver"]) watchObserver(name);
  watchScheduler("setTimeout", "clearTimeout", timers, false);
  watchScheduler("setInterval", "clearInterval", timers, true);
  watchScheduler("requestAnimationFrame", "cancelAnimationFrame", frames, false);

  const element = Element.prototype;
  countCalls("scrollWrites", window, ["scroll", "scrollTo", "scrollBy"]);
  countCalls("scrollWrites", element, ["scroll", "scrollTo", "scrollBy", "scrollIntoView"]);
  countAccess("scrollWrites", element, "set", ["scrollTop", "scrollLeft"]);
  countCalls("layoutReads", window, ["getComputedStyle"]);
  countCalls("layoutReads", element, ["getBoundingClientRect", "getClientRects"]);
  countAccess("layoutReads", element, "get", ["scrollTop", "scrollLeft", "scrollWidth", "scrollHeight"]);
  countAccess("layoutReads", element, "get", ["clientTop", "clientLeft", "clientWidth", "clientHeight"]);
  countAccess("layoutReads", HTMLElement.prototype, "get", ["offsetTop", "offsetLeft", "offsetWidth", "offsetHeight"]);
  countCalls("nodesCreated", Document.prototype, ["createElement", "createElementNS", "createTextNode"]);
  countCalls("nodesCreated", Document.prototype, ["createComment", "importNode"]);
  countCalls("nodesCreated", Node.prototype, ["cloneNode"]);
}

export function reset() {
  window.matchMedia = native.matchMedia;
  heldTimers = undefined;
  pauses = 0;
  problems.length = 0;
  listeners = [];
  for (const live of [observers, timers, frames]) live.clear();
}

export function pause(by) {
  pauses += by;
}

export function holdTimers() {
  heldTimers ??= [];
}

export function releaseTimers() {
  const due = heldTimers ?? [];
  heldTimers = undefined;
  for (const run of due) native.setTimeout(run);
}

export function count(name) {
  return counts[name];
}

export function takeProblems() {
  return problems.splice(0);
}

export function scheduled() {
  return timers.size + frames.size;
}

export function observedElements() {
  return [...observers.values()].filter(({ name }) => name === "ResizeObserver").map(({ targets }) => targets.size);
}

export function liveResources() {
  return [
    ...[...observers.values()].filter(({ targets }) => targets.size > 0).map(({ name }) => name),
    ...listeners.filter(({ signal }) => !signal?.aborted).map(({ type }) => `${type} listener`),
    ...[...timers].map(() => "timer"),
    ...[...frames].map(() => "frame callback"),
  ];
}

export function sleep(milliseconds) {
  return new Promise((resolve) => native.setTimeout(resolve, milliseconds));
}

// Calls `read` when nothing more can change the next frame, and resolves in a task after that frame.
// The newest observer is told last, so it goes a level deeper until a round has told no other.
export function beforePaint(read) {
  return new Promise((resolve) => {
    native.requestAnimationFrame(() => {
      let [depth, seen] = [0, resizeDeliveries];
      const step = () => {
        const observer = new native.ResizeObserver(() => {
          observer.disconnect();
          if (seen !== resizeDeliveries && depth < sentinels.length) {
            seen = resizeDeliveries;
            return step();
          }
          const channel = new MessageChannel();
          channel.port1.onmessage = () => {
            channel.port1.close();
            resolve();
          };
          channel.port2.postMessage(null);
          read();
        });
        observer.observe(sentinels[depth++]);
      };
      step();
    });
  });
}

// Desktop Firefox and WebKitGTK have no `Touch` constructor.
export function dispatchTouch(target, type, fingers) {
  const event = new Event(type, { bubbles: true });
  event.touches = Array.from({ length: fingers }, () => ({ target, clientX: 0, clientY: 0 }));
  target.dispatchEvent(event);
}

export function dispatchWheel(target, deltaX, deltaY) {
  target.dispatchEvent(new WheelEvent("wheel", { bubbles: true, deltaX, deltaY }));
}

export function dispatchKey(target, key, shiftKey) {
  return target.dispatchEvent(new KeyboardEvent("keydown", { bubbles: true, cancelable: true, key, shiftKey }));
}

export function reportScrollTop(target, offset) {
  const { set } = Object.getOwnPropertyDescriptor(Element.prototype, "scrollTop");
  if (offset === undefined) delete target.scrollTop;
  else Object.defineProperty(target, "scrollTop", { get: () => offset, set, configurable: true });
  target.dispatchEvent(new Event("scroll"));
}

export function preferReducedMotion() {
  window.matchMedia = (query) => native.matchMedia(query.includes("prefers-reduced-motion: reduce") ? "all" : query);
}

// Returns a function that stops watching and gives the elements that left `parent`, even to return.
export function watchRemovals(parent) {
  const records = [];
  const observer = new (Object.getPrototypeOf(MutationObserver))((more) => records.push(...more));
  observer.observe(parent, { childList: true });
  return () => {
    records.push(...observer.takeRecords());
    observer.disconnect();
    return records.flatMap((record) => [...record.removedNodes]);
  };
}
