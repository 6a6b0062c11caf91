import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { bigiron, scratchFolder } from "../support/command.js";
import { GUESTS } from "./server.js";
import { inChromium, soon } from "./visitor.js";

const TYPES = { ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".html": "text/html" };

/** An ordinary web host for a folder. Returns its address. */
async function webHost(folder) {
  const server = createServer(({ url }, response) => {
    const file = join(folder, new URL(url, "http://127.0.0.1").pathname.replace(/\/$/, "/index.html"));
    response.writeHead(existsSync(file) ? 200 : 404, { "Content-Type": TYPES[extname(file)] ?? "text/plain" });
    response.end(existsSync(file) ? readFileSync(file) : "");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

inChromium("the room on other pages and hosts", GUESTS, (visit, server) => {
  it("embeds machines in a page of another origin, each on its own", async () => {
    const page = `<!doctype html><link rel="icon" href="data:,"><style>pre, button { display: none }</style>
      <script type="module" src="${server().url}embed.js"></script>
      <bigiron-machine id="a" machine="tally" example="sums" autorun></bigiron-machine>
      <bigiron-machine id="b" machine="ibm709" file="two.f">
      PRINT 1
    1 FORMAT(4H TWO)
      CALL EXIT
      END
      </bigiron-machine>
      <bigiron-machine id="c" machine="eniac"></bigiron-machine>`;
    const you = await visit(await webHost(scratchFolder({ "index.html": page })));
    await soon(() => you.text("#a .sheet")).toBe("4\n7\n9\n10\n");
    await you.page.locator("#b").getByRole("button", { name: "Run", exact: true }).click();
    await soon(() => you.text("#b .sheet")).toContain("TWO");
    expect(await you.text('#c [role="alert"]')).toContain('There is no machine "eniac"');
    await you.page.locator("#a").evaluate((element) => element.remove());
    await soon(() => you.page.workers().length).toBe(1);
  });

  it("works from a folder of any web host, guests and all", async () => {
    const folder = scratchFolder();
    expect(bigiron(["serve", "--export", join(folder, "museum/room"), ...GUESTS], server().folder).status).toBe(0);
    const you = await visit(`${await webHost(folder)}museum/room/`);
    await you.page.getByRole("link", { name: /Tally/ }).click();
    await you.press("Sums");
    await soon(you.paper).toBe("4\n7\n9\n10\n");
  });
});
