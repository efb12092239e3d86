// Loads the list that the query string names, and hands its driver to the runner.
import { Driver } from "./driver.ts";
import type { List } from "./list.ts";

const LISTS = {
  recreate: async () => (await import("./lists/leptos.ts")).create(false),
  recycle: async () => (await import("./lists/leptos.ts")).create(true),
  "never-blank": async () => (await import("./lists/leptos.ts")).create(false, "never-blank"),
  "full-text": async () => (await import("./lists/leptos.ts")).create(false, "full-text"),
  virtua: async () => (await import("./lists/virtua.tsx")).create(),
  tanstack: async () => (await import("./lists/tanstack.tsx")).create(),
  virtuoso: async () => (await import("./lists/virtuoso.tsx")).create(),
  floor: async () => (await import("./lists/floor.ts")).create(),
  grid: async () => (await import("./grids/leptos.ts")).create(false),
  "grid-recycle": async () => (await import("./grids/leptos.ts")).create(true),
  "grid-virtua": async () => (await import("./grids/virtua.tsx")).create(),
  masonry: async () => (await import("./lists/leptos.ts")).create(false, "masonry"),
  "masonry-recycle": async () => (await import("./lists/leptos.ts")).create(true, "masonry"),
  "masonry-virtua": async () => (await import("./lists/virtua.tsx")).create(true),
} satisfies Record<string, () => Promise<List>>;

export type ListName = keyof typeof LISTS;

document.body.classList.toggle("wide", /^.(grid|masonry)/.test(location.search));
const host = document.getElementById("host") as HTMLElement;
const ready = LISTS[location.search.slice(1) as ListName]().then((list) => new Driver(list, host));
Object.assign(window, { ready });
