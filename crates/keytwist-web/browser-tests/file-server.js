// A plain file server for the static site: under a sub-path, with no compression, and no header but the type.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { text } from "node:stream/consumers";

const SUB_PATH = "/puzzles/key%20twist/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/**
 * Serves `folder`. Each request is noted in `log`. A test may set `alter`, which is given each path and its content,
 * and gives what to send: other content, or nothing to hang up.
 */
export async function serveFiles(folder) {
  const host = { log: [], alter: (path, content) => content };
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const { pathname } = new URL(url, host.url);
    const path = pathname.startsWith(SUB_PATH) ? pathname.slice(SUB_PATH.length) || "index.html" : "";
    const entry = { method, url, headers, path, body: await text(request), bytes: 0 };
    host.log.push(entry);
    const file = await readFile(join(folder, path)).catch(() => undefined);
    if (!file) return response.writeHead(404).end();
    const content = await host.alter(path, file);
    if (!content) return response.destroy();
    entry.bytes = content.length;
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" }).end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  host.url = `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
  host.close = () => server.close().closeAllConnections();
  return host;
}
