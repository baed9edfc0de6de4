// A file server for the static site. By default it is a plain one: no compression, and no header but the type.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { text } from "node:stream/consumers";

const SUB_PATH = "/puzzles/key%20twist/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/**
 * Serves `folder`. Each request is noted in `log`. A test may give these, or set them later:
 * - `alter` is given each path and its content, and gives what to send: other content, or nothing to hang up;
 * - `intercept` is given each address's path under the site's, and the response, and says whether it has answered;
 * - `headers` go with every answer;
 * - `folder`, `name` and `subPath` are what is served, and where.
 */
export async function serveFiles(folder, hosting = {}) {
  const usual = { alter: (path, content) => content, intercept: () => false, headers: {}, name: "127.0.0.1" };
  const host = { ...usual, folder, subPath: SUB_PATH, log: [], ...hosting };
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const [pathname] = url.split("?");
    const asked = pathname.startsWith(host.subPath) ? pathname.slice(host.subPath.length) : undefined;
    const path = asked === "" ? "index.html" : asked ?? "";
    const entry = { method, url, headers, path, body: await text(request), bytes: 0 };
    host.log.push(entry);
    for (const [name, value] of Object.entries(host.headers)) response.setHeader(name, value);
    if (await host.intercept(asked, response)) return;
    const file = await readFile(join(host.folder, path)).catch(() => undefined);
    if (!file) return response.writeHead(404).end();
    const content = await host.alter(path, file);
    if (!content) return response.destroy();
    entry.bytes = content.length;
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" }).end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  host.url = `http://${host.name}:${server.address().port}${host.subPath}`;
  host.close = () => server.close().closeAllConnections();
  return host;
}
