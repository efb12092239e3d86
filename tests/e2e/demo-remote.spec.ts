import { accessibilityViolations, expect, test } from "./harness/index.ts";

test("the remote page logs a failed jump and retries it", async ({ page, demo, problems }) => {
  await page.goto(`${demo.url}/#/remote`);
  const row = (index: number) => page.locator(`[data-index="${index}"]`);
  const newest = page.locator(".requests li").first();
  await expect(row(0)).toContainText("2 brass lamps");

  await page.getByLabel("Failures").selectOption("All");
  await page.getByRole("button", { name: "Go", exact: true }).click();
  await expect(row(500_000)).toContainText("The server is unavailable.");
  await expect(newest).toContainText("failed");
  expect(await accessibilityViolations(page, ".stage")).toEqual([]);

  await page.getByLabel("Failures").selectOption("None");
  await row(500_000).getByRole("button", { name: "Retry" }).click();
  await expect(row(500_000)).toContainText("500,000");
  await expect(newest).toContainText("done");

  await page.getByRole("button", { name: "Push" }).click();
  await expect(page.locator('[data-figure="Items"] dd')).toHaveText("1,000,001");
  expect(problems).toEqual([]);
});
