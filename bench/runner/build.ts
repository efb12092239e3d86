import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { build } from "vite";
import solid from "vite-plugin-solid";
import { ROOT, TARGET } from "../../tests/e2e/harness/servers.ts";

export const OUT = join(TARGET, "bench");
export const SITE = join(OUT, "site");

const PACKAGE = "virtual-list-bench";
const PROFILE = "wasm-release";
const WASM = "wasm32-unknown-unknown";

export function run(command: string, ...args: string[]) {
  execFileSync(command, args, { cwd: ROOT, stdio: "inherit" });
}

/** Builds targets of bench/leptos, and returns the folder that holds them. */
export function cargoBuild(targets: string): string {
  run("cargo", "build", "--locked", "--package", PACKAGE, "--target", WASM, "--profile", PROFILE, targets);
  return join(TARGET, WASM, PROFILE);
}

export function bindgen(wasm: string, folder: string, name: string) {
  run("wasm-bindgen", "--target", "web", "--no-typescript", "--out-dir", folder, "--out-name", name, wasm);
}

export async function buildScripts() {
  await build({
    configFile: false,
    root: join(ROOT, "bench/page"),
    logLevel: "warn",
    plugins: [solid({ include: /virtua(\.tsx|\/.*\.jsx)$/ })],
    build: { outDir: SITE, emptyOutDir: false, target: "esnext" },
  });
}

/** Builds our page as Leptos advises for deployment. It keeps the names of functions, for profiles. */
export function buildWasm() {
  const folder = join(SITE, "wasm");
  const wasm = join(folder, "page_bg.wasm");
  bindgen(join(cargoBuild("--lib"), `${PACKAGE.replaceAll("-", "_")}.wasm`), folder, "page");
  run("wasm-opt", "-Oz", "--debuginfo", wasm, "-o", wasm);
}
