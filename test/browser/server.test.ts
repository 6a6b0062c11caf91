import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, it } from "vitest";
import { bigiron } from "../support/command.js";
import { GUESTS, startServer } from "./server.js";

let server;
beforeAll(async () => {
  server = await startServer(...GUESTS);
});
afterAll(() => server?.stop());

/** Sends the path exactly as it is given. */
async function ask(path, options = {}) {
  const { hostname, port } = new URL(server.url);
  const [response] = await once(request({ hostname, port, path, ...options }).end(), "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

it("serves the page, with a policy against outside requests", async () => {
  const { status, headers, body } = await ask("/?from=class");
  expect([status, headers["content-type"]]).toEqual([200, "text/html; charset=utf-8"]);
  for (const policy of [headers["content-security-policy"], body]) expect(policy).toContain("default-src 'self'");
});

it("gives out nothing beyond its own files", async () => {
  const paths = [
    "/../../package.json",
    "/assets/../../../package.json",
    "/%2e%2e/%2e%2e/package.json",
    "/..%2f..%2fpackage.json",
    "/..\\..\\package.json",
    "/index.html%00",
    "/%",
    "/assets/",
    "/__proto__",
    "/plugins/secret.js",
    "/plugins/../tally/secret.js",
    `/${join(server.folder, "tally/secret.js")}`,
  ];
  for (const path of paths) expect([path, (await ask(path)).status]).toEqual([path, 404]);
  expect((await ask("/", { method: "PUT" })).status).toBe(405);
  expect((await ask("/machines.json")).body).not.toContain(server.folder);
});

it("answers only to loopback names, and shows guests to no page from elsewhere", async () => {
  for (const host of ["example.test", "127.0.0.1.example.test", "localhost@example.test"])
    expect((await ask("/", { headers: { host } })).status).toBe(403);
  expect((await ask("/", { headers: { host: "localhost:8080" } })).status).toBe(200);
  const { headers } = await ask("/machines.json", { headers: { origin: "https://example.test" } });
  expect(headers["access-control-allow-origin"]).toBeUndefined();
});

it("names the cause when it cannot serve", () => {
  writeFileSync(join(server.folder, "filing.js"), 'import "node:fs"; export { default } from "./bare.mjs";');
  for (const [options, cause] of [
    [`--port ${new URL(server.url).port}`, "it is in use"],
    ["--port 65536", "0 to 65535"],
    ["--plugin ./missing.js", "there is no such file"],
    ["--plugin ./filing.js", 'filing.js: a browser cannot import "node:fs"'],
    ["--export tally", "is not an empty folder"],
  ]) {
    const { status, stderr } = bigiron(`serve ${options}`, server.folder, { timeout: 60_000 });
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  }
});
