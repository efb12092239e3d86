import { BILLION, expect, expectAtEnd, expectNear, expectNoBlank, type List, test } from "../harness/list.ts";

async function press(list: List, key: string) {
  return list.film(() => list.scrollWith(() => list.page.keyboard.press(key)));
}

for (const query of ["", "&scroller=window"]) {
  test(`End and Home reach the true ends of a billion rows${query}`, async ({ list, page }) => {
    await list.open(`/list?len=${BILLION}${query}`);
    if (!query) await page.keyboard.press("Tab");
    expectNoBlank(await press(list, "End"));
    expectAtEnd(await list.look(), BILLION);
    expectNoBlank(await press(list, "Home"));
    expect(await list.look()).toMatchObject({ offset: 0, starts: { 0: query ? 150 : 0 } });
  });
}

test("arrows and page keys move a billion rows as far as they move a short list", async ({ list, page }) => {
  const distances = async (len: number, initial: number) => {
    await list.open(`/list?len=${len}&size=50&initial=${initial}`);
    await page.keyboard.press("Tab");
    const place = async () => {
      const { visible, starts } = await list.look();
      return (visible[0] - initial) * 50 - starts[visible[0]];
    };
    const places = [];
    for (const key of ["ArrowDown", "PageDown", "Space", "ArrowUp", "PageUp", "PageUp", "PageUp"]) {
      expectNoBlank(await press(list, key));
      places.push(await place());
    }
    return places;
  };
  const short = await distances(200, 100);
  expect(short[0]).toBe(40);
  expect(short[1]).toBeGreaterThan(300);
  for (const [number, place] of (await distances(BILLION, 777_777_777)).entries()) {
    expectNear(place, short[number], `the place after key ${number}`);
  }
});
