// The service worker. It keeps a whole copy of one deployment, and serves nothing else, so old and
// new files never mix. The build puts `self.BUILD` before this text.

const PREFIX = `ifs-playground ${self.registration.scope} `;
const CURRENT = PREFIX + self.BUILD.version;

async function install() {
  const requests = self.BUILD.files.map((file) => new Request(file, { cache: "reload" }));
  const cache = await caches.open(CURRENT);
  await cache.addAll(requests);
  // The page is the one file whose name has no hash. If the host gave another deployment's, try again later.
  const page = await (await cache.match("index.html")).text();
  if (![...page.matchAll(/assets\/[\w.-]+/g)].every(([file]) => self.BUILD.files.includes(file))) {
    await caches.delete(CURRENT);
    throw new Error("the deployment changed while it was being saved");
  }
}

/** Keeps the deployment before this one, whose pages may still be open and ask for its files. */
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CURRENT);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function respond(request) {
  const path = new URL(request.url).href.split(/[?#]/)[0].replace(self.registration.scope, "");
  const isPage = path === "" || path === "index.html";
  const saved = await (isPage
    ? (await caches.open(CURRENT)).match("index.html")
    : caches.match(request, { ignoreVary: true }));
  // Some hosts redirect index.html to its folder, and a browser refuses a page that says it was redirected.
  return saved?.redirected ? new Response(saved.body, saved) : (saved ?? fetch(request));
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
self.addEventListener("message", () => self.skipWaiting());
