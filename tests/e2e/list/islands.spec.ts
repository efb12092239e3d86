import { expect, expectAtEnd, expectSeamless, test } from "../harness/list.ts";

test.use({ build: "islands" });

for (const query of ["slots&initial=500", "markup=table&slots&sticky", "scroller=window", "chat"]) {
  test(`an island with /list?${query} hydrates unseen and then scrolls`, async ({ list }) => {
    await expectSeamless(list, await list.openWithoutWasm(`/list?${query}`));
    expect((await list.jump(150)).visible).toContain(150);
  });
}

test("with event delegation, a row that prevents End keeps it", async ({ list, page }) => {
  await list.open("/list?keeps-keys");
  await page.locator('[data-id="1"]').press("End");
  expect((await list.rest()).offset).toBe(0);
  await page.locator("#list").press("End");
  expectAtEnd(await list.rest(), 10_000);
});
