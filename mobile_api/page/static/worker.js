// The service worker. It lets the page open with no network, from the copy that main.js keeps.

self.addEventListener("install", () => self.skipWaiting());
self.addEventListener("fetch", (event) => {
  const { pathname } = new URL(event.request.url);
  if (pathname === "/mobile/" || pathname.startsWith("/mobile/static/")) event.respondWith(freshOrKept(event.request, pathname));
});

async function freshOrKept(request, pathname) {
  const fresh = await fetch(request).catch(() => Response.error());
  const failed = fresh.type === "error" || fresh.status >= 500;
  return (failed && (await caches.match(pathname, { ignoreVary: true }))) || fresh;
}
