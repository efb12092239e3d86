import { builtApp, expect, serveFolder, test } from "../e2e/harness/index.ts";

for (const origin of ["package", "git"]) {
  test(`a new app with the crate from ${origin} renders and scrolls`, async ({ page, problems }) => {
    const server = await serveFolder(builtApp(`from-${origin}`));
    try {
      await page.goto(server.url);
      const first = page.getByText("Row 0", { exact: true });
      await expect(first).toBeInViewport();

      await page.mouse.move(100, 200);
      await page.mouse.wheel(0, 5000);
      await expect(first).toHaveCount(0);

      const textInView = () =>
        page.evaluate(() => document.elementFromPoint(100, 200)?.closest("[data-index]")?.textContent);
      await expect.poll(textInView).toMatch(/^Row \d{3}$/);
      expect(await page.locator("[data-index]").count()).toBeLessThan(100);
      expect(problems).toEqual([]);
    } finally {
      await server.close();
    }
  });
}
