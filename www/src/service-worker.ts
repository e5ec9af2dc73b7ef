// Keeps one whole build on the device, so that the page works offline after one visit.
// The page itself is asked of the network first, so a new build shows at once, but a host that fails or is silent
// does not hide the copy. Other files have hashed names and never change.

/** The build puts this list in front of the compiled worker. */
declare const ASSETS: string[];

interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

// TypeScript cannot hold the DOM's types and a service worker's in one program, so this names the little that is used.
const worker = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
};

const PAGE = worker.registration.scope;
/** Caches belong to the origin, where other copies of the page may live under other paths. */
const FAMILY = `elver ${PAGE} `;
const CACHE = FAMILY + ASSETS.join();

/** How long the host has to begin its answer. */
const PATIENCE_MS = 3000;

async function install() {
  const page = await fetch(PAGE, { cache: "reload" });
  // In the midst of an update a host may answer with another build's page, or with an apology.
  const text = await page.clone().text();
  const scripts = ASSETS.filter((name) => name.endsWith(".js"));
  if (!page.ok || !scripts.some((name) => text.includes(name))) throw new Error("the page is not of this build");
  const isNew = !(await caches.has(CACHE));
  try {
    const cache = await caches.open(CACHE);
    await cache.addAll(ASSETS);
    await cache.put(PAGE, page);
  } catch (error) {
    // An empty cache would pass for the build before the next.
    if (isNew) await caches.delete(CACHE);
    throw error;
  }
  await worker.skipWaiting();
}

/** The build before this one stays, because a tab that is still open starts a worker from it at each edit. */
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function page(request: Request) {
  const asked = fetch(request);
  const copy = await caches.match(PAGE, { cacheName: CACHE, ignoreVary: true });
  if (!copy) return asked;
  const silence = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const answer = await Promise.race([asked, silence]).catch(() => undefined);
  return answer && answer.status < 400 ? answer : copy;
}

async function asset(request: Request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.replace(/[?#].*/, "");
  if (path === PAGE || path === `${PAGE}index.html`) event.respondWith(page(request));
  else if (path.startsWith(`${PAGE}assets/`)) event.respondWith(asset(request));
});
