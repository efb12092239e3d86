import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { type AddressInfo, connect } from "node:net";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import sirv from "sirv";

const HOST = "127.0.0.1";
const START_TIMEOUT_MS = 30_000;

export const ROOT = resolve(import.meta.dirname, "../../..");
export const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");

export interface Server {
  /** The origin, with no slash at the end. */
  url: string;
  close(): Promise<void>;
}

export interface ProcessServer extends Server {
  /** All that the process has printed so far, in which to look for a panic. */
  output(): string;
}

async function listen(handler?: RequestListener): Promise<Server> {
  const server = createServer(handler).listen(0, HOST);
  await once(server, "listening");
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

/** Serves a folder on a free loopback port. */
export function serveFolder(folder: string): Promise<Server> {
  const files = sirv(folder, { dev: true });
  return listen((request, response) => {
    // Chromium asks for an icon unbidden, and logs a console error when there is none.
    const missing = () => void response.writeHead(request.url === "/favicon.ico" ? 204 : 404).end();
    files(request, response, missing);
  });
}

function accepts(port: number): Promise<boolean> {
  const socket = connect(port, HOST);
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Starts a binary with a free loopback address in `LEPTOS_SITE_ADDR`, and waits until it listens there. */
export async function startServer(
  binary: string,
  env: Record<string, string> = {},
  args: (port: string) => string[] = () => [],
): Promise<ProcessServer> {
  const spare = await listen();
  await spare.close();
  const { host, port } = new URL(spare.url);

  const child = spawn(binary, args(port), { cwd: ROOT, env: { ...process.env, ...env, LEPTOS_SITE_ADDR: host } });
  await once(child, "spawn");
  const closed = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
  }
  const close = async () => {
    child.kill();
    await closed;
  };

  const deadline = Date.now() + START_TIMEOUT_MS;
  while (!(await accepts(Number(port)))) {
    if (child.exitCode !== null || Date.now() > deadline) {
      await close();
      throw new Error(`${binary} did not listen on ${host}. It printed:\n${output}`);
    }
    await sleep(50);
  }
  return { url: spare.url, close, output: () => output };
}

/** The folder into which `scripts/build-apps` built an app. */
export function builtApp(app: string): string {
  const folder = join(TARGET, "e2e", app);
  if (!existsSync(folder)) throw new Error(`The app is not built. Run: scripts/build-apps ${app}`);
  return folder;
}

/** Starts a server-rendered app with the environment that cargo-leptos would give it. */
export function startLeptosApp(app: string, env: Record<string, string> = {}): Promise<ProcessServer> {
  const folder = builtApp(app);
  return startServer(join(folder, "server"), {
    LEPTOS_OUTPUT_NAME: readFileSync(join(folder, "output-name"), "utf8"),
    LEPTOS_SITE_ROOT: join(folder, "site"),
    LEPTOS_SITE_PKG_DIR: "pkg",
    ...env,
  });
}
