// Drives the system's Firefox and WebKit, which Playwright cannot, through plain WebDriver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import which from "which";
import { startServer } from "./servers.ts";

export const ENGINES = {
  chromium: "chromedriver",
  firefox: "geckodriver",
  webkit: "WebKitWebDriver",
};

export type Engine = keyof typeof ENGINES;

export interface Browser {
  /** The virtual display that its window is on, if it has one. */
  display?: string;
  open(url: string): Promise<void>;
  /** Runs a function in the page, which can use nothing but its argument and the page's globals. */
  run<Argument, Result>(work: (argument: Argument) => Promise<Result>, argument: Argument): Promise<Result>;
  close(): Promise<void>;
}

export function isInstalled(engine: Engine): boolean {
  return which.sync(ENGINES[engine], { nothrow: true }) !== null;
}

async function startDisplay() {
  const xvfb = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1000x24"]);
  const [number] = await once(xvfb.stdout, "data");
  return { name: `:${String(number).trim()}`, close: () => xvfb.kill() };
}

/** WebKitGTK has no headless mode, and so always has a window. */
export async function startBrowser(engine: Engine, { hasWindow = engine === "webkit" } = {}): Promise<Browser> {
  const display = hasWindow ? await startDisplay() : undefined;
  const env: Record<string, string> = display ? { DISPLAY: display.name } : {};
  const driver = await startServer(ENGINES[engine], env, (port) => [`--port=${port}`]);
  const send = async (method: string, path: string, body?: object) => {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(driver.url + path, { method, headers, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${engine}: ${value.message}`);
    return value;
  };
  const chromiumArgs = ["disable-gpu", "disable-quic", "disable-background-networking"];
  chromiumArgs.push(...(hasWindow ? ["window-position=0,0", "window-size=1280,900"] : ["headless"]));
  if (process.getuid?.() === 0) chromiumArgs.push("no-sandbox");
  const alwaysMatch = {
    chromium: { "goog:chromeOptions": { args: chromiumArgs } },
    firefox: { "moz:firefoxOptions": { args: hasWindow ? [] : ["-headless"] } },
    webkit: {},
  }[engine];
  const session = `/session/${(await send("POST", "/session", { capabilities: { alwaysMatch } })).sessionId}`;
  return {
    display: display?.name,
    open: (url) => send("POST", `${session}/url`, { url }),
    run: (work, argument) =>
      send("POST", `${session}/execute/sync`, { script: `return (${work})(arguments[0])`, args: [argument] }),
    async close() {
      await send("DELETE", session);
      await driver.close();
      display?.close();
    },
  };
}
