// How to judge a frame of masonry.
import { type Screen, shownRows, TOLERANCE } from "./screen.ts";

export const LANES = 4;

export const masonryScreen: Screen = {
  isBlank(host) {
    const covered = new Map<number, number>();
    for (const { left, top, bottom } of shownRows(host)) {
      const reached = covered.get(left) ?? 0;
      if (top <= reached + TOLERANCE) covered.set(left, Math.max(reached, bottom));
    }
    return [...covered.values()].filter((reached) => reached + TOLERANCE >= host.clientHeight).length < LANES;
  },
  count: (host) => shownRows(host).length,
  top: (host, wanted) => shownRows(host).find((row) => row.id === wanted),
};
