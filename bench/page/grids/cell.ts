// What every grid shows: a frozen header, a frozen first column, and rows of three heights.
import { FIRST_ID } from "../list.ts";
import { type Screen, TOLERANCE } from "../screen.ts";

export const COLUMNS = 1000;
export const COLUMN_WIDTH = 100;
const HEADER_HEIGHT = 30;

export const cellClass = (row: number) => ["cell", "cell tall", "cell taller"][row % 3];

/** A jump to a row also goes to this column. */
export const columnFor = (row: number) => 1 + (row % 980);

/** A cell at a point of the viewport. Hit testing would miss virtua's, which take no pointer events in a scroll. */
function cellAt(host: HTMLElement, x: number, y: number) {
  const origin = host.getBoundingClientRect();
  for (const element of host.querySelectorAll(".cell")) {
    const box = element.getBoundingClientRect();
    const [left, top] = [box.left - origin.left, box.top - origin.top];
    if (x < left || x > left + box.width || y < top || y > top + box.height + 1) continue;
    if (!element.checkVisibility({ visibilityProperty: true })) continue;
    const [row, column] = (element.textContent ?? "").split(":").map(Number);
    return { row, column, left, top };
  }
}

export const gridScreen: Screen = {
  isBlank: (host) =>
    [5, 110, 500, 975].some((x) => [HEADER_HEIGHT + 5, 300, 575].some((y) => cellAt(host, x, y) === undefined)),
  count: (host) => host.querySelectorAll(".cell").length,
  top(host) {
    const cell = cellAt(host, COLUMN_WIDTH + 10, HEADER_HEIGHT + 10);
    const isInPlace = cell && cell.column === columnFor(cell.row) && Math.abs(cell.left - COLUMN_WIDTH) <= TOLERANCE;
    return isInPlace ? { id: FIRST_ID + cell.row, top: cell.top - HEADER_HEIGHT } : undefined;
  },
};
