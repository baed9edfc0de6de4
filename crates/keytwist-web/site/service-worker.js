// Keeps the page's own files, so that it opens offline. `scripts/pieces.js` keeps the engine and the models.
// A new release waits until the old one's tabs have closed, since they may yet want its files.

/* global RELEASE -- the site's build defines it at the top of this file, which so changes with every other. */

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const ROOT = scope.registration.scope;
// One host may have several sites, and they share its caches.
const MARK = "keytwist page";
const PAGE_CACHE = `${MARK} ${ROOT} ${RELEASE.hash}`;
const PIECES_CACHE = `keytwist pieces ${ROOT}`;
/** The page opens after this long, even if its host has not yet said whether the site is still there. */
const PATIENCE_MS = 1500;

/** Fails unless the host gives just what the site was built with. @param {Cache} cache @param {SiteFile} file */
async function keep(cache, { url, integrity }) {
  const response = await fetch(url, { integrity, cache: "reload" });
  // A response that was redirected cannot answer a navigation, but a copy of it can.
  await cache.put(url, new Response(await response.blob(), { headers: response.headers }));
}

async function install() {
  // A new release must not replace one that works offline until it has its own engine.
  const pieces = await caches.open(PIECES_CACHE);
  for (const piece of RELEASE.startup) if (!(await pieces.match(piece.url))) await keep(pieces, piece);
  const page = await caches.open(PAGE_CACHE);
  await Promise.all(RELEASE.files.map((file) => keep(page, file)));
}

/** Deletes this site's caches. @param {string[]} spared */
async function deleteCaches(spared) {
  const isOwn = (/** @type {string} */ name) => name.startsWith("keytwist ") && name.split(" ")[2] === ROOT;
  const names = (await caches.keys()).filter((name) => isOwn(name) && !spared.includes(name));
  await Promise.all(names.map((name) => caches.delete(name)));
}

async function activate() {
  // A release that is newer still keeps its files in the same places, and clears up in its turn.
  if (!scope.registration.installing && !scope.registration.waiting) {
    await deleteCaches([PAGE_CACHE, PIECES_CACHE]);
    const [pieces, wanted] = [await caches.open(PIECES_CACHE), RELEASE.pieces.map((url) => new URL(url, ROOT).href)];
    await Promise.all((await pieces.keys()).map((request) => wanted.includes(request.url) || pieces.delete(request)));
  }
  await scope.clients.claim();
}

/** A host that is down or in trouble may still have the site; one that answers with anything else does not. */
async function retireIfGone() {
  const isGone = await fetch("service-worker.js", { cache: "no-store" })
    .then(async (answer) => (answer.ok ? !(await answer.text()).includes(MARK) : [404, 410].includes(answer.status)))
    .catch(() => false);
  if (isGone) await Promise.all([scope.registration.unregister(), deleteCaches([])]);
}

/** @param {FetchEvent} event @param {string | undefined} file */
async function respond(event, file) {
  if (event.request.mode === "navigate") {
    const check = retireIfGone();
    event.waitUntil(check);
    await Promise.race([check, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  }
  return (file && (await caches.match(file, { cacheName: PAGE_CACHE }))) || fetch(event.request);
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("fetch", (event) => {
  const { url: asked, method, mode } = event.request;
  const { origin, pathname } = new URL(asked);
  const address = (origin + pathname).replace(/\/index\.html$/, "/");
  const file = RELEASE.files.find(({ url }) => new URL(url, ROOT).href === address);
  if (method === "GET" && (file || mode === "navigate")) event.respondWith(respond(event, file?.url));
});
