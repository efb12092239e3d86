// What specs import. An app's server starts when a test first names it:
//
//   test("the list shows rows", async ({ page, demo, problems }) => {
//     await page.goto(`${demo.url}/#/list`);
//     await expect(page.locator("[data-index]").first()).toBeVisible();
//     expect(problems).toEqual([]);
//   });
import { test as base, type Page } from "@playwright/test";
import axe from "axe-core";
import { builtApp, type ProcessServer, type Server, serveFolder, startLeptosApp } from "./servers.ts";

export { expect } from "@playwright/test";
export * from "./servers.ts";

interface Apps {
  /** examples/demo */
  demo: Server;
  /** examples/axum */
  axum: ProcessServer;
  /** Which build `site` serves. */
  build: Build;
  /** tests/site */
  site: ProcessServer;
}

/** The site plain, with `--cfg erase_components`, or with islands. */
export type Build = "site" | "erased" | "islands";

interface Watchers {
  /** The page's uncaught errors, console errors and console warnings so far. */
  problems: string[];
}

function served<S extends Server>(start: () => Promise<S>) {
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  return async ({}, use: (server: S) => Promise<void>) => {
    const server = await start();
    await use(server);
    await server.close();
  };
}

export const test = base.extend<Watchers, Apps>({
  demo: [served(() => serveFolder(builtApp("demo"))), { scope: "worker" }],
  axum: [served(() => startLeptosApp("axum")), { scope: "worker" }],
  build: ["site", { scope: "worker", option: true }],
  site: [({ build }, use) => served(() => startLeptosApp(build))({}, use), { scope: "worker" }],
  problems: async ({ page }, use) => use(watchProblems(page)),
});

/** A list that grows with the page's uncaught errors, console errors and console warnings. */
export function watchProblems(page: Page): string[] {
  const problems: string[] = [];
  page.on("pageerror", (error) => problems.push(String(error)));
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) problems.push(message.text());
  });
  return problems;
}

/** Runs axe-core on the page, or on the part that a selector names, and describes each violation. */
export async function accessibilityViolations(page: Page, selector = "html"): Promise<string[]> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(
    (part) => (window as unknown as { axe: typeof axe }).axe.run(part),
    selector,
  );
  return violations.map(({ id, help, nodes }) => `${id}: ${help} (${nodes.map((node) => node.target).join(", ")})`);
}
