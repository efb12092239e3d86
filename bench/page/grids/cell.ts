// What every grid shows: a frozen header, a frozen first column, and rows of three heights.
import { FIRST_ID } from "../list.ts";
import { type Screen, TOLERANCE } from "../screen.ts";

export const COLUMNS = 1000;
export const COLUMN_WIDTH = 100;
const HEADER_HEIGHT = 30;

export const cellClass = (row: number) => ["cell", "cell tall", "cell taller"][row % 3];

/** A jump to a row also goes to this column. */
export const columnFor = (row: number) => 1 + (row % 980);

/** The cell that is painted at a point of the viewport. */
function cellAt(host: HTMLElement, x: number, y: number) {
  const origin = host.getBoundingClientRect();
  const element = document.elementFromPoint(origin.left + x, origin.top + y)?.closest(".cell");
  if (!element) return undefined;
  const [row, column] = (element.textContent ?? "").split(":").map(Number);
  const { left, top } = element.getBoundingClientRect();
  return { row, column, left: left - origin.left, top: top - origin.top };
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
