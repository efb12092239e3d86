import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/e2e/harness/chromium.ts";
import type { Build } from "./tests/e2e/harness/index.ts";

export default defineConfig<object, { build: Build }>({
  projects: [
    { name: "e2e", testDir: "tests/e2e" },
    { name: "e2e-erased", testDir: "tests/e2e", testMatch: /(hydration|engines).spec.ts/, use: { build: "erased" } },
    { name: "install", testDir: "tests/install" },
  ],
  testMatch: "*.spec.ts",
  // Tests that judge frames need the processor to themselves.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: { viewport: { width: 1280, height: 900 }, launchOptions: launchOptions() },
});
