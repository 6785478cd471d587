/** How soon the site shows a lesson, against Pyodide's own start, and how much it fetches. Build the site first. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { dist, serve } from "../web/build/serve.js";
import { launch, link } from "../web/tests/browser.js";

const RUNS = 5;
const READING = 1500; // ms between two lessons
const FIRST = "2 1 0 3; 1 3 2 1; 0 1 4 2; 3 2 1 5";
const LATER = [
  ["inverse", "1 2 1 0; 2 5 3 1; 1 3 4 2; 0 1 3 3"],
  ["solve", "2x+3y=7, 3x+4y=10"],
  ["solve", "x+y+2z=9, 2x+4y-3z=1, 3x+6y-5z=0"],
  ["det", "5 0 1 2; 1 3 0 4; 2 7 -1 6; 3 1 0 1"],
  ["kernel", "1 2 3 4; 2 3 4 5; 3 4 5 6"],
  ["eigen", "4 -1 6; 2 1 6; 2 -1 8"],
];
const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

/** In ms of the page's own clock, so that the driver's polling does not count. */
function untilLesson(hash) {
  return new Promise((resolve) => {
    const start = hash ? performance.now() : 0;
    new MutationObserver((_, observer) => {
      if (!document.querySelector("#result math")) return;
      observer.disconnect();
      resolve(performance.now() - start);
    }).observe(document.getElementById("result"), { childList: true });
    if (hash) location.hash = hash;
  });
}

/** The files of the npm package as they are, loaded in a worker too. */
function untilBareStart() {
  const code = `import("${location.origin}/bare/pyodide.mjs").then((m) => m.loadPyodide()).then(() => postMessage(0))`;
  const worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })), { type: "module" });
  return new Promise((resolve) => worker.addEventListener("message", () => resolve(performance.now())));
}

const fetched = new Set();
const host = await serve(0, (path) => {
  if (path === "/bare/index.html") return join(dist, "../node_modules/pyodide/README.md");
  if (path.startsWith("/bare/")) return join(dist, "../node_modules/pyodide", path.slice("/bare/".length));
  if (path !== "/favicon.ico") fetched.add(join(dist, path));
  return join(dist, path);
});
const browser = await launch();
const [bare, first, later] = [[], [], LATER.map(() => [])];

async function inFreshProfile(address, measure) {
  const context = await browser.newContext({ serviceWorkers: "block", locale: "en" });
  const page = await context.newPage();
  await page.goto(host.origin + address, { waitUntil: "domcontentloaded" });
  await measure(page);
  await context.close();
}

for (let run = 0; run < RUNS; run++) {
  await inFreshProfile("/bare/", async (page) => bare.push(await page.evaluate(untilBareStart)));
  await inFreshProfile(`/${link({ command: "inverse", input: FIRST })}`, async (page) => {
    first.push(await page.evaluate(untilLesson, ""));
    for (const [k, [command, input]] of LATER.entries()) {
      await page.waitForTimeout(READING);
      later[k].push(await page.evaluate(untilLesson, link({ command, input })));
    }
  });
}
await browser.close();
host.close();

const size = (path) => (path.endsWith(".pack") ? readFileSync(path) : gzipSync(readFileSync(path))).length;
const megabytes = [...fetched].reduce((total, path) => total + size(path), 0) / 1e6;
console.log(`Pyodide's bare start: ${median(bare).toFixed(0)} ms`);
console.log(`The first lesson: ${median(first).toFixed(0)} ms, ${(median(first) / median(bare)).toFixed(2)} of that`);
for (const [k, asked] of LATER.entries()) console.log(`Then ${asked.join(" ")}: ${median(later[k]).toFixed(0)} ms`);
console.log(`Fetched before the first lesson: ${megabytes.toFixed(2)} MB compressed`);
console.log(`SymPy, when it is needed: ${(size(join(dist, "sympy.pack")) / 1e6).toFixed(2)} MB`);
