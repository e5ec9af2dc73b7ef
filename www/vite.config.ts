import { readdirSync, readFileSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";

const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** The policy is in the page itself, so that it holds on a host that sets no headers. */
const policy: Plugin = {
  name: "elver:policy",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY }, injectTo: "head-prepend" },
  ],
};

/** Builds the service worker beside the page, and gives it the list of this build's files. */
const offline: Plugin = {
  name: "elver:offline",
  apply: "build",
  enforce: "post",
  buildStart() {
    this.emitFile({ type: "chunk", id: "/src/service-worker.ts", fileName: "service-worker.js" });
  },
  generateBundle(_, bundle) {
    const worker = bundle["service-worker.js"];
    if (worker?.type !== "chunk") return this.error("the service worker was not built");
    const assets = Object.keys(bundle).filter((name) => name.startsWith("assets/"));
    worker.code = `const ASSETS = ${JSON.stringify(assets.sort())};\n${worker.code}`;
  },
};

/** Vite lists the licences of the JavaScript. Those of the crates in the wasm come from the package's build. */
const licences: Plugin = {
  name: "elver:licences",
  apply: "build",
  generateBundle() {
    const folder = new URL("../dist/wasm/", import.meta.url);
    for (const fileName of readdirSync(folder).filter((name) => name.endsWith(".licences.txt"))) {
      this.emitFile({ type: "asset", fileName, source: readFileSync(new URL(fileName, folder)) });
    }
  },
};

export default defineConfig({
  base: "./",
  plugins: [policy, offline, licences],
  worker: { format: "es" },
  build: {
    target: "es2022",
    // The policy allows no data: URLs.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 700,
    license: { fileName: "licences.md" },
  },
});
