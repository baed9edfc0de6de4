// Keeps the page's own files, so that it opens offline. `scripts/store.js` keeps the engine and the models.

/* global RELEASE -- the site's build defines it at the top of this file, which so changes with every other. */

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const ROOT = scope.registration.scope;
// One host may have several sites, and they share its caches.
const PAGE_CACHES = `keytwist page ${ROOT} `;
const PAGE_CACHE = PAGE_CACHES + RELEASE.hash;

async function install() {
  // A new release must not replace one that works offline until it has its own engine.
  const downloads = await caches.open(`keytwist downloads ${ROOT}`);
  await Promise.all(RELEASE.startup.map(async (url) => (await downloads.match(url)) ?? downloads.add(url)));
  const page = await caches.open(PAGE_CACHE);
  await page.addAll(RELEASE.files.map((url) => new Request(url, { cache: "no-cache" })));
  await scope.skipWaiting();
}

async function activate() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(PAGE_CACHES) && name !== PAGE_CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** @param {Request} request @param {string} file */
const respond = async (request, file) => (await caches.match(file, { cacheName: PAGE_CACHE })) ?? fetch(request);

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = (origin + pathname).replace(/\/index\.html$/, "/");
  const file = RELEASE.files.find((url) => new URL(url, ROOT).href === address);
  if (file && event.request.method === "GET") event.respondWith(respond(event.request, file));
});
