import type { LaunchOptions } from "@playwright/test";
import which from "which";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** Starts the system's Chromium, or the one that `CHROMIUM` names, with real scrollbars. */
export function launchOptions(): LaunchOptions {
  const executablePath = process.env.CHROMIUM ?? NAMES.map((name) => which.sync(name, { nothrow: true })).find(Boolean);
  if (!executablePath) throw new Error("Chromium is not on PATH. Install it, or set CHROMIUM to its path.");
  return { executablePath, ignoreDefaultArgs: ["--hide-scrollbars"], args: ["--disable-gpu", "--disable-quic"] };
}
