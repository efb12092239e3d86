// What the row for an id shows. bench/leptos/src/row.rs must agree, and the runner checks that it does.

/** Heights repeat after this many rows, having taken each value from 30 to 100 once. */
export const PERIOD = 71;
export const MEAN_HEIGHT = 65;

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const BODIES = [
  "The parcel left the depot this morning.",
  "Could we move the meeting to Thursday?",
  "Three new comments on your drawing.",
  "The build passed on the second attempt.",
  "Rain is expected from four o'clock.",
];

export const height = (id: number) => 30 + (((id % PERIOD) * 37) % PERIOD);
export const initial = (id: number) => LETTERS[id % LETTERS.length];
export const title = (id: number) => `Message ${id}`;
export const body = (id: number) => BODIES[id % BODIES.length];
