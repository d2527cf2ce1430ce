import { spawn } from "node:child_process";
import { once } from "node:events";
import { until } from "../until.mjs";
import { freePort } from "./listen.mjs";

/**
 * Drives WebKitGTK through its WebDriver server, on a virtual display.
 * @returns {import("@web/test-runner").BrowserLauncher}
 */
export function webkitLauncher() {
  let address;
  let driver;
  let session;
  let activeId;

  async function command(method, path, body) {
    const response = await fetch(address + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKitWebDriver: ${value.error}: ${value.message}`);
    return value;
  }

  async function start() {
    const port = await freePort();
    address = `http://127.0.0.1:${port}`;
    // Its own process group, so that the display and the browser end with it.
    driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], {
      detached: true,
      stdio: "ignore",
    });
    await once(driver, "spawn").catch(() => {
      throw new Error("WebKit needs Debian's webkit2gtk-driver, xvfb and xauth. Install them.");
    });
    process.once("exit", endDriver);
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
    await until(() => command("GET", "/status"), "WebKitWebDriver (webkit2gtk-driver) to answer");
    const { sessionId } = await command("POST", "/session", { capabilities: {} });
    return `/session/${sessionId}`;
  }

  function endDriver() {
    if (driver?.pid && driver.exitCode === null) process.kill(-driver.pid);
    driver = undefined;
  }

  const visit = async (url) => command("POST", `${await session}/url`, { url });

  return {
    name: "WebKit",
    type: "webdriver",
    async startSession(id, url) {
      session ??= start();
      activeId = id;
      await visit(url);
    },
    async stopSession() {
      activeId = undefined;
      await visit("about:blank");
      return {};
    },
    isActive: (id) => id === activeId,
    getBrowserUrl: async () => command("GET", `${await session}/url`),
    async stop() {
      await session?.then((path) => command("DELETE", path)).catch(() => {});
      endDriver();
    },
  };
}
