import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { type Files, withFiles } from "../tools/files.js";

const options = [
  "--headless",
  "--no-sandbox", // CI runs as root, where Chromium's sandbox cannot start.
  "--disable-gpu",
  "--disable-background-networking",
  "--disable-component-update",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** Serves a site from loopback, opens its index.html in Chromium, and gives the text that the page posts back. */
export function openInChromium(site: Files, timeoutSeconds = 500): Promise<string> {
  return withFiles({}, async (profile) => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const { port } = server.address() as { port: number };
    const url = `http://127.0.0.1:${port}/index.html`;
    const browser = spawn("chromium", [...options, `--user-data-dir=${profile}`, url], {
      stdio: ["ignore", "ignore", "pipe"],
      timeout: timeoutSeconds * 1000,
    });
    const log = text(browser.stderr);
    // Its child processes hold the pipe, so this waits for them too.
    const closed = new Promise((resolve) => browser.on("close", resolve));
    try {
      return await new Promise<string>((resolve, reject) => {
        browser.on("error", (cause) => reject(new Error("Cannot run chromium. Is it installed?", { cause })));
        browser.on("exit", async () => reject(new Error(`Chromium ended with no answer:\n${await log}`)));
        server.on("request", async (request, response) => {
          if (request.method === "POST") resolve(await text(request));
          const name = request.url!.slice(1);
          const type = name.endsWith(".js") ? "text/javascript" : "text/html";
          response.writeHead(name in site ? 200 : 404, { "content-type": `${type}; charset=utf-8` }).end(site[name]);
        });
      });
    } finally {
      browser.kill();
      await closed;
      server.close().closeAllConnections();
    }
  });
}
