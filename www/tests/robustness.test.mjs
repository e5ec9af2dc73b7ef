// The content security policy, hostile text, and a worker that dies.
import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { eventually, pageTest, says } from "./support.mjs";

const HOSTILE = "<img src=x onerror=alert(1)><script>alert(1)</script>";
const link = (kind, content) => `#${kind}=1.${deflateSync(JSON.stringify(content)).toString("base64url")}`;
const injected = (app) => app.page.locator('body :is(script, img[src="x"], a[href^="javascript"])').count();

pageTest("the policy refuses inline scripts and styles", async (app, { faults }) => {
  await app.settled();
  const policy = await app.page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  assert.match(policy, /^default-src 'none'/);
  assert.doesNotMatch(policy, /'unsafe-|data:|blob:|http|\*/);
  const effects = await app.page.evaluate(() => {
    for (const [tag, textContent] of [
      ["script", "window.ran = true"],
      ["style", "body { opacity: 0 }"],
    ]) {
      document.head.append(Object.assign(document.createElement(tag), { textContent }));
    }
    return ["ran" in window, getComputedStyle(document.body).opacity];
  });
  assert.deepEqual(effects, [false, "1"]);
  await eventually(() => faults.length, 2);
  faults.length = 0;
});

pageTest("hostile labels, IRIs and titles stay text", async (app) => {
  const text = [
    "SubClassOf(<javascript:alert(1)> <=1+2>) SubClassOf(<__proto__> <javascript:alert(1)>)",
    `AnnotationAssertion(rdfs:label <javascript:alert(1)> "${HOSTILE}")`,
    "AnnotationAssertion(rdfs:seeAlso <javascript:alert(1)> <javascript:alert(2)>)",
  ].join("\n");
  await app.visit(link("axioms", { title: HOSTILE, text }));
  await eventually(app.outline, ["=1+2", `  ${HOSTILE}`, "    __proto__"]);
  await app.row(HOSTILE).click();
  await app.panel.getByRole("heading", { name: HOSTILE }).waitFor();
  await says(app.section("Annotations"), /javascript:alert\(2\)/);
  assert.equal(await injected(app), 0);
  assert.match(await app.download("TSV"), /\t'=1\+2\n/);
});

pageTest("a hostile exercise stays text", async (app) => {
  const texts = {
    title: HOSTILE,
    topic: HOSTILE,
    task: `${HOSTILE} \`${HOSTILE}\``,
    hint: HOSTILE,
    given: HOSTILE,
    question: HOSTILE,
  };
  await app.visit(link("exercise", { version: 1, kind: "predict", ...texts }));
  await app.page.getByRole("heading", { name: HOSTILE }).waitFor();
  await app.button("Yes").click();
  await says(app.feedback, /could not be marked/);
  assert.equal(await injected(app), 0);
});

const DEATHS = {
  throws: [
    () =>
      setTimeout(() => {
        throw new Error("a cosmic ray");
      }),
    /a cosmic ray/,
  ],
  vanishes: [() => setTimeout(() => self.close()), /cause: ./],
};

for (const [how, [die, cause]] of Object.entries(DEATHS)) {
  pageTest(`when the worker ${how}, the page says why and recovers with the text intact`, async (app, { faults }) => {
    await app.write("Eel SubClassOf Fish");
    await eventually(() => app.page.workers().length, 1);
    await app.page.workers()[0].evaluate(die);
    await says(app.alert, cause);
    await app.settled();
    await app.row("Eel").click();
    await says(app.section("Parents"), /Fish/);
    assert.equal(await app.text(), "Eel SubClassOf Fish");
    faults.splice(0, Infinity, ...faults.filter((fault) => !fault.includes("a cosmic ray")));
  });
}

pageTest("a worker that dies twice on the same text is started again only on request", async (app) => {
  await app.write("Eel SubClassOf Fish");
  for (const notice of [/started afresh/, /stopped again/]) {
    await app.settled();
    await eventually(() => app.page.workers().length, 1);
    await app.page.workers()[0].evaluate(DEATHS.vanishes[0]);
    await says(app.alert, notice);
  }
  await app.button("Try again").click();
  await eventually(app.outline, ["Fish", "  Eel"]);
});

pageTest(
  "when the reasoner cannot start, the page says why and can try again",
  async (app, { context }) => {
    await context.route("**/*.wasm", (route) => route.fulfill({ status: 503 }));
    await app.visit();
    await says(app.page.getByRole("region", { name: "Problems" }), /503/);
    assert.doesNotMatch(await app.page.locator("main").innerText(), /configure/);
    await context.unrouteAll();
    await app.button("Try again").click();
    await says(app.status, /classes/);
  },
  { at: null },
);
