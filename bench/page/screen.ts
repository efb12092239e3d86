// Reads what is on screen. This forces layout, so no timed run uses it.
import { body, height, initial, title } from "./row.ts";

interface ShownRow {
  id: number;
  left: number;
  /** From the viewport's top. */
  top: number;
  bottom: number;
}

/** The rows that would be painted, from the top down. Throws if one is not what every list must show. */
export function shownRows(host: HTMLElement): ShownRow[] {
  const origin = host.getBoundingClientRect().top;
  return [...host.querySelectorAll(".row")]
    .filter((row) => row.checkVisibility({ visibilityProperty: true }))
    .map((row) => {
      const id = Number(row.querySelector(".title")?.textContent?.split(" ")[1]);
      const box = row.getBoundingClientRect();
      // Rectangles lose precision millions of pixels down.
      if (row.textContent !== `${initial(id)}${title(id)}${body(id)}Open` || Math.abs(box.height - height(id)) > 2) {
        throw new Error(`A row differs from the other lists': ${row.outerHTML}`);
      }
      return { id, left: Math.round(box.left), top: box.top - origin, bottom: box.bottom - origin };
    })
    .sort((a, b) => a.top - b.top);
}

/** A smaller gap is rounding, since no row is under 30 px. */
export const TOLERANCE = 4;

/** Whether any band of the viewport has no row. */
function isBlank(host: HTMLElement): boolean {
  let covered = 0;
  for (const { top, bottom } of shownRows(host)) {
    if (top > covered + TOLERANCE) break;
    covered = Math.max(covered, bottom);
  }
  return covered + TOLERANCE < host.clientHeight;
}

export interface Screen {
  isBlank(host: HTMLElement): boolean;
  /** How many rows or cells are in the DOM. */
  count(host: HTMLElement): number;
  /** The first row that shows, and how far it is from where a jump puts it. Of several, it is the `wanted` one. */
  top(host: HTMLElement, wanted?: number): { id: number; top: number } | undefined;
}

export const listScreen: Screen = {
  isBlank,
  count: (host) => shownRows(host).length,
  top: (host) => shownRows(host).find((row) => row.bottom > TOLERANCE),
};
