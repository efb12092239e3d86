// A place for each history entry, under leptos_router and server rendering.
import { expect, expectNear, test } from "../harness/list.ts";

for (const [scroller, link] of [
  ["list", "In a box"],
  ["window", "In the window"],
]) {
  for (const hasNavigationApi of [true, false]) {
    test(`Back, Forward and reload return to the same pixel: ${scroller}, Navigation API ${hasNavigationApi}`, async ({
      list,
      page,
    }) => {
      if (!hasNavigationApi) await page.addInitScript(() => Reflect.set(window, "navigation", undefined));
      const read = async (index: number) => {
        await list.jump(index);
        await list.wheel(130, 2);
        const { visible, starts } = await list.rest();
        return { id: visible[2], start: starts[visible[2]] };
      };
      const expectAt = async ({ id, start }: { id: number; start: number }, when: string) => {
        await expect(page.locator(`[data-id="${id}"]`), when).toBeInViewport();
        // The browser restores the page's own offset some time after Back.
        await page.waitForTimeout(300);
        expectNear((await list.rest()).starts[id], start, `row ${id} ${when}`);
      };

      await list.open(`/remembered?scroller=${scroller}`);
      const first = await read(700);
      await page.reload();
      await list.hydrated();
      await expectAt(first, "after a reload");

      await page.locator(`[data-id="${first.id}"] a`).click();
      await page.getByRole("link", { name: link }).click();
      await expectAt({ id: 0, start: 0 }, "after a link");
      const second = await read(1500);

      await page.goBack();
      await expect(page.locator("#away")).toBeVisible();
      await page.goBack();
      await expectAt(first, "after Back");
      await page.evaluate(() => history.go(2));
      await expectAt(second, "after Forward");
    });
  }
}
