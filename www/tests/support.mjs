// One browser and one server for a test file, and a fresh profile for each test. The page is served under a sub-path.
// Every test fails on a script error, a breach of the content security policy, or a request to another origin.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { launch, serve, skip } from "../../tests/support/browser.mjs";

/** No test measures time. This only ends one that would wait for ever, so it allows for a very busy machine. */
const PATIENCE_MS = 90_000;

export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const serveBuild = () => serve({ "/some/where/": fromRoot("www/dist") });
export const frozen = (name) => readFileSync(fromRoot(`www/tests/frozen/${name}`), "utf8").trim();
export const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

let shared;
after(async () => {
  const [browser, server] = (await shared) ?? [];
  await browser?.close();
  server?.close();
});

/** Waits until `read` gives `expected`, or something that it matches. */
export async function eventually(read, expected) {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(50)) {
    try {
      return (expected instanceof RegExp ? assert.match : assert.deepEqual)(await read(), expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export const says = (locator, pattern) => eventually(() => locator.innerText(), pattern);

/** The page as a user knows it: by roles and names. */
export class App {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.editor = page.getByRole("textbox", { name: "Axioms" });
    this.tree = page.getByRole("tree", { name: "Hierarchy" });
    this.panel = page.getByRole("tabpanel");
    this.status = page.getByRole("status", { name: "Status" });
    this.menu = page.getByRole("combobox", { name: "Examples" });
    this.alert = page.getByRole("alert");
    this.feedback = page.getByRole("region", { name: "Feedback" });
  }

  button = (name) => this.page.getByRole("button", { name, exact: true });
  field = (name) => this.page.getByRole("textbox", { name, exact: true });
  tab = (name) => this.page.getByRole("tab", { name }).click();
  open = (...files) => this.page.getByLabel("Open files").setInputFiles(files);
  row = (name) =>
    this.tree
      .getByRole("treeitem")
      .filter({ has: this.page.getByText(name, { exact: true }) })
      .first();
  section = (title) =>
    this.page.locator(".section").filter({ has: this.page.locator("> header").getByText(title, { exact: true }) });
  /** A list that is waiting for its next options takes no click. */
  completion = (name) =>
    this.page
      .locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)")
      .getByText(name, { exact: true })
      .first();
  asksBeforeLeaving = () => this.page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  highlighted = () => this.page.locator(".cm-highlighted").allTextContents();
  text = async () => (await this.editor.locator(".cm-line").allTextContents()).join("\n");

  /** The drawn rows, each indented by its level. */
  outline = () =>
    this.tree
      .getByRole("treeitem")
      .evaluateAll((rows) => rows.map((row) => "  ".repeat(row.ariaLevel - 1) + row.textContent));

  /** Waits for the tree of what is open now. */
  async settled() {
    await this.status.waitFor();
    await eventually(() => this.page.locator('[aria-busy="true"]').count(), 0);
  }

  async visit(fragment = "") {
    await this.page.goto(this.url + fragment);
  }

  async write(...lines) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(lines.join("\n"));
    await this.settled();
  }

  async ask(specific, general) {
    await this.tab("Ask");
    await this.page.getByRole("radio", { name: general ? "Is it subsumed?" : "Where would it sit?" }).check();
    await this.field("Expression").fill(specific);
    if (general) await this.field("More general expression").fill(general);
    await this.button(general ? "Ask" : "Place").dispatchEvent("click");
    await this.page.keyboard.press("Escape");
  }

  async search(text) {
    await this.page.getByRole("combobox", { name: "Search" }).fill(text);
    await this.settled();
    await this.page.getByRole("listbox", { name: "Matches" }).getByRole("option").first().click();
  }

  async shareLink() {
    await this.button("Share").click();
    const link = await this.field("Link").inputValue();
    await this.button("Close").click();
    return link;
  }

  async download(format) {
    await this.button("Download").click();
    const arrival = this.page.waitForEvent("download");
    await this.page
      .getByRole("dialog")
      .getByRole("button", { name: new RegExp(`^${format}`) })
      .click();
    const path = await (await arrival).path();
    await this.button("Close").click();
    return readFileSync(path, "utf8");
  }
}

/** `body` gets the app, not yet visited if `options.at` is null. The other options are the browser context's. */
export function pageTest(name, body, { at = "", ...options } = {}) {
  test(name, { skip }, async (t) => {
    shared ??= Promise.all([launch(), serveBuild()]);
    const [browser, server] = await shared;
    const context = await browser.newContext({
      viewport: { width: 1400, height: 900 },
      serviceWorkers: "block",
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().stack));
    context.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
    context.on(
      "request",
      (request) => new URL(request.url()).origin.includes("//127.0.0.1:") || faults.push(request.url()),
    );
    try {
      const app = new App(await context.newPage(), `${server.url}some/where/`);
      if (at !== null) await app.visit(at);
      await body(app, { context, faults, t });
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}
