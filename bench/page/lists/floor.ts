// The least that a list can do: no framework, no measuring, and a ring of rows that are rewritten in place.
import type { List } from "../list.ts";
import { body, height, initial, MEAN_HEIGHT, PERIOD, title } from "../row.ts";

/** Pixels of rows on each side of the viewport. */
const OVERSCAN = 100;

const TEMPLATE = document.createElement("template");
TEMPLATE.innerHTML =
  '<div class="row" style="position:absolute;left:0;right:0"><div class="avatar"> </div><div class="text">' +
  '<div class="title"> </div><div class="body"> </div></div><button type="button">Open</button></div>';

const STARTS = [0];
for (let id = 0; id < PERIOD; id++) STARTS.push(STARTS[id] + height(id));
const startOf = (id: number) => Math.floor(id / PERIOD) * STARTS[PERIOD] + STARTS[id % PERIOD];

class Row {
  readonly element = TEMPLATE.content.firstChild?.cloneNode(true) as HTMLElement;
  private readonly texts = [".avatar", ".title", ".body"].map(
    (part) => this.element.querySelector(part)?.firstChild as Text,
  );

  show(id: number, top: number) {
    this.element.style.top = `${top}px`;
    this.element.style.height = `${height(id)}px`;
    this.texts[0].data = initial(id);
    this.texts[1].data = title(id);
    this.texts[2].data = body(id);
  }
}

export function create(): List {
  let firstId = 0;
  let length = 0;
  let scroller: HTMLElement;
  let content: HTMLElement;
  const shown = new Map<number, Row>();
  const spare: Row[] = [];
  const offsetOf = (index: number) => startOf(firstId + index) - startOf(firstId);

  function indexAt(offset: number) {
    let index = Math.max(0, Math.floor(offset / MEAN_HEIGHT));
    while (index > 0 && offsetOf(index) > offset) index--;
    while (offsetOf(index + 1) <= offset) index++;
    return Math.min(index, length - 1);
  }

  function render(offset: number) {
    const first = indexAt(offset - OVERSCAN);
    const last = indexAt(offset + 600 + OVERSCAN);
    for (const [index, row] of shown) {
      if (index >= first && index <= last) continue;
      shown.delete(index);
      spare.push(row);
    }
    for (let index = first; index <= last; index++) {
      if (shown.has(index)) continue;
      const row = spare.pop() ?? new Row();
      row.show(firstId + index, offsetOf(index));
      if (!row.element.parentNode) content.append(row.element);
      shown.set(index, row);
    }
  }

  return {
    prepare(first, count) {
      firstId = first;
      length = count;
    },
    mount(host) {
      scroller = document.createElement("div");
      scroller.style.cssText = "height:100%;overflow-y:auto;overflow-anchor:none;contain:strict";
      content = scroller.appendChild(document.createElement("div"));
      content.style.cssText = `position:relative;height:${offsetOf(length)}px`;
      scroller.addEventListener("scroll", () => render(scroller.scrollTop), { passive: true });
      render(0);
      host.append(scroller);
    },
    update() {
      throw new Error("The floor has no data to edit.");
    },
    jump(index) {
      scroller.scrollTop = offsetOf(index);
    },
    unmount() {
      scroller.remove();
      shown.clear();
      spare.length = 0;
    },
  };
}
