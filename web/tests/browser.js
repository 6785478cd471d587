/** Chromium and the built site, for the tests and the benchmark. */

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export function launch() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath = process.env.CHROMIUM ?? folders.map((folder) => join(folder, "chromium")).find(existsSync);
  return chromium.launch({ executablePath, args: ["--disable-background-networking", "--disable-quic"] });
}

export const link = (values) => `#${new URLSearchParams(values)}`;
