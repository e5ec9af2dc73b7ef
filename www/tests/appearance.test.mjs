// Accessibility in both themes, and the fit on a phone, over one tour of the page's states.
import assert from "node:assert/strict";
import axe from "axe-core";
import { eventually, pageTest } from "./support.mjs";
import { tour } from "./tour.mjs";

for (const colorScheme of ["light", "dark"]) {
  pageTest(
    `axe finds no violation in the ${colorScheme} theme`,
    async (app) => {
      const found = [];
      await app.page.evaluate(axe.source);
      for await (const state of tour(app)) {
        const { violations } = await app.page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
        found.push(...violations.map(({ id, nodes }) => `${state}: ${id} at ${nodes[0].target}`));
      }
      assert.deepEqual(found, []);
    },
    { colorScheme },
  );
}

pageTest(
  "on a phone nothing is wider than the screen",
  async (app) => {
    for await (const state of tour(app)) {
      const tooWide = await app.page.evaluate(() =>
        [document.documentElement, ...document.querySelectorAll(".pane, .pane-body, .lesson-holder")]
          .filter((box) => box.scrollWidth > Math.min(box.clientWidth, screen.width))
          .map((box) => box.className || box.tagName),
      );
      assert.deepEqual(tooWide, [], state);
    }
  },
  { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true },
);

pageTest(
  "the theme follows the system until it is switched, and the choice is kept",
  async (app) => {
    const isDark = () =>
      app.page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)) < 128);
    await eventually(isDark, true);
    await app.button("Switch between light and dark").click();
    await app.page.reload();
    await app.settled();
    assert.equal(await isDark(), false);
  },
  { colorScheme: "dark" },
);
