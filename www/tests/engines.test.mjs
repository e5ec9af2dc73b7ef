// The page's main paths in Firefox and WebKit: one visit each, since a browser takes long to start.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { drive, ENGINES, lacking } from "../../tests/support/webdriver.mjs";
import { buildsHost } from "./builds.mjs";
import { eventually, fromRoot, frozen } from "./support.mjs";

const ENTER = "\uE007";
const RELEASE = readdirSync(fromRoot("examples/rf2")).map((name) => fromRoot(`examples/rf2/${name}`));

function userOf(send) {
  const run = (job, ...args) => send("/execute/sync", { script: `return (${job})(...arguments)`, args });
  const texts = (selector) =>
    run((selector) => [...document.querySelectorAll(selector)].map((one) => one.textContent), selector);
  const sees = (selector, pattern) => eventually(async () => (await texts(selector)).join("\n"), pattern);
  /** Tries until the element is there and takes the command. */
  const act = (command, body, selector, text = "") =>
    eventually(async () => {
      const first = (selector, text) =>
        [...document.querySelectorAll(selector)].find((one) => one.textContent.startsWith(text));
      const element = await run(first, selector, text);
      assert.ok(element, `there is no ${selector} ${text}`);
      await send(`/element/${Object.values(element)[0]}/${command}`, body);
    }, undefined);
  const click = (selector, text) => act("click", {}, selector, text);
  async function type(label, text) {
    await click(`[aria-label="${label}"]`);
    const actions = [...text].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value })));
    await send("/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }
  const choose = (paths) => act("value", { text: paths.join("\n") }, '[aria-label="Open files"]');
  /** As a user's: WebDriver's own goes past the service worker in Firefox. */
  async function reload() {
    const started = () => run(() => performance.timeOrigin);
    const before = await started();
    await run(() => setTimeout(() => location.reload()));
    await eventually(async () => (await started()) !== before, true);
  }
  return {
    run,
    sees,
    click,
    type,
    choose,
    reload,
    visit: (url) => send("/url", { url }),
    back: () => send("/back", {}),
  };
}

const ROW = '[role="treeitem"]';
const TITLE = "#panel h3.title";

const PATHS = {
  async "typing is classified, explained and kept"({ click, type, sees, reload }) {
    await sees('[aria-label="Status"]', /^\d+ classes/);
    await click("button", "New");
    await type(
      "Axioms",
      `Eel \\sub eats some Fish${ENTER}Hunter \\equiv eats some Fish${ENTER}Ghost \\sub Eel and not Hunter`,
    );
    await sees(ROW, "Unsatisfiable 1\nGhost root cause\nFish\nHunter\nEel inferred");
    await reload();
    await click(ROW, "Eel");
    await click("button.why");
    await sees(".proof code", /Eel SubClassOf Hunter$/);
  },
  async "a repair is tried, and Back goes to the class before"({ click, sees, back }) {
    await click(ROW, "Ghost");
    await click(".repairs .button");
    await sees('[aria-label="Status"]', /2 axioms$/);
    await click("button", "Put back");
    await back();
    await sees(TITLE, "Eel");
  },
  async "a question gets its counter-model"({ click, type, sees }) {
    await click('[role="tab"]', "Ask");
    await type("Expression", "Hunter");
    await type("More general expression", `Eel${ENTER}`);
    await sees(".graph text", /eats/);
  },
  async "a link opens, and an exercise is marked"({ visit, click, sees }, host) {
    await visit(host.url + frozen("axioms-link-1.txt"));
    await sees(ROW, "Tiny\nInfant inferred");
    await click("a", "Classroom");
    await click("a", "Begin");
    await click("button", "Yes");
    await sees(".verdict strong", "Correct");
    await click("a", "Workbench");
  },
  async "a release is searched, queried, and kept across a reload"({ choose, click, type, sees, reload }) {
    await choose(RELEASE);
    await sees(".keeping", /^Kept/);
    await type("Search", `509999999101${ENTER}`);
    await sees(TITLE, "Open break of the shin bone");
    await reload();
    await sees(TITLE, "Open break of the shin bone");
    await click('[role="tab"]', "ECL");
    await type("Expression constraint", `>! 509999999101${ENTER}`);
    await sees(".total", "2 concepts");
    await click("button", "Back to the editor");
  },
  async "the next build takes over, and then serves while the host fails"({ run, reload, sees }, host) {
    const settledBuilds = async () => {
      const { installing, waiting, active } = await navigator.serviceWorker.ready;
      return !installing && !waiting && active.state === "activated" && (await caches.keys()).length;
    };
    await eventually(() => run(settledBuilds), 1);
    host.build = "second";
    await reload();
    await eventually(() => run(settledBuilds), 2);
    host.state = "failing";
    await reload();
    await sees(ROW, "Tiny\nInfant inferred");
    assert.match(await run(() => document.querySelector("script").src), /-second\.js$/);
  },
};

for (const [name, engine] of Object.entries(ENGINES)) {
  test(`in ${name}`, { skip: lacking(engine) }, async (t) => {
    const host = await buildsHost();
    t.after(host.close);
    const send = await drive(engine, t);
    await send("/window/rect", { width: 1400, height: 900 });
    const user = userOf(send);
    await user.visit(host.url);
    for (const [path, follow] of Object.entries(PATHS)) await t.test(path, () => follow(user, host));
  });
}
