import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname } from "node:path";
import type { Site } from "./files.js";

const TEXT = "text/plain; charset=utf-8";
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".woff": "font/woff",
  ".woff2": "font/woff2",
};
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
// The page narrows this for itself. In a worker, Ajv compiles its schemas to functions.
const POLICY =
  "default-src 'self'; script-src 'self' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:";

interface Answer {
  readonly status: number;
  readonly body: Uint8Array | string;
  readonly headers?: Readonly<Record<string, string>>;
}

/** A request's path is only ever a key of `site`. */
function answer(site: Site, open: boolean, { method, url = "", headers }: IncomingMessage): Answer {
  const { host = "", origin = "" } = headers;
  // Another site's name can be pointed at this address, but its requests still bear that name.
  if (!LOOPBACK.test(host)) return { status: 403, body: "The machine room answers only to 127.0.0.1 and localhost.\n" };
  if (method !== "GET" && method !== "HEAD")
    return { status: 405, body: "The machine room only gives out files.\n", headers: { Allow: "GET, HEAD" } };
  const path = url.replace(/\?.*/s, "").slice(1) || "index.html";
  const body = site.get(path);
  if (body === undefined) return { status: 404, body: "The machine room has no such file.\n" };
  const sharing: Answer["headers"] =
    open || LOOPBACK.test(origin.replace(/^https?:\/\//, ""))
      ? { "Access-Control-Allow-Origin": open ? "*" : origin }
      : { "Cross-Origin-Resource-Policy": "same-origin" };
  const type = TYPES[extname(path)] ?? TEXT;
  return { status: 200, body, headers: { "Content-Type": type, "Content-Security-Policy": POLICY, ...sharing } };
}

/** With `open`, a page from anywhere may embed the site's machines; otherwise only a page on this computer. */
export function siteServer(site: Site, open: boolean): Server {
  return createServer((request: IncomingMessage, response: ServerResponse): void => {
    const { status, body, headers } = answer(site, open, request);
    response.writeHead(status, {
      "Content-Type": TEXT,
      "Content-Length": Buffer.byteLength(body),
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
      ...headers,
    });
    response.end(body);
  });
}
