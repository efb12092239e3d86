import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { bindgen, cargoBuild, OUT, run } from "./build.ts";

const APPS = ["with_for", "with_list", "with_datasource"] as const;

interface AppSize {
  gzippedBytes: number;
  /** How often a function's name mentions each optional module. */
  datasourceNames: number;
  featureNames: number;
  floatNames: number;
}

export type Sizes = Record<(typeof APPS)[number], AppSize>;

function measure(built: string, app: string): AppSize {
  const folder = join(OUT, "size");
  const named = join(folder, `${app}_bg.wasm`);
  const optimised = join(folder, `${app}.min.wasm`);
  bindgen(join(built, `${app}.wasm`), folder, app);
  run("wasm-opt", "-Oz", "--strip-debug", named, "-o", optimised);

  const [section] = WebAssembly.Module.customSections(new WebAssembly.Module(readFileSync(named)), "name");
  const names = Buffer.from(section).toString("latin1");
  const mentions = (module: string) =>
    names.match(new RegExp(`leptos_virtual_list(\\[\\w+\\])?::${module}::`, "g"))?.length ?? 0;
  return {
    gzippedBytes: gzipSync(readFileSync(optimised), { level: 9 }).length,
    datasourceNames: mentions("sources::datasource"),
    featureNames: mentions("(features|layouts::(grid|masonry|sections))"),
    floatNames: names.match(/flt2dec/g)?.length ?? 0,
  };
}

/** Builds one small app three ways, as Leptos advises for deployment. */
export function measureSizes(): Sizes {
  const built = cargoBuild("--bins");
  return Object.fromEntries(APPS.map((app) => [app, measure(built, app)])) as Sizes;
}
