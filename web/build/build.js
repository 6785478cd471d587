/** Writes the whole site to dist/. */

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { loadPyodide } from "pyodide";

const web = fileURLToPath(new URL("..", import.meta.url));
const dist = join(web, "dist");
const assets = join(web, "../gauss_tutor/render/assets");
const RUNTIME = ["pyodide.mjs", "pyodide.asm.mjs"];
const PACKED = ["pyodide.asm.wasm", "pyodide-lock.json"];
const FETCHED = [...PACKED.map((name) => `pyodide/${name}.pack`), "pyodide/python_stdlib.zip.pack", "core.pack"];

/** @param {string[]} parts */
const read = (...parts) => readFileSync(join(...parts), "utf8");

/** @param {(string | Buffer)[]} contents */
const digest = (contents) =>
  contents
    .reduce((hash, x) => hash.update(x), createHash("sha256"))
    .digest("hex")
    .slice(0, 16);

/** Through a virtual environment, since a system's own Python may have no pip. */
function libraries() {
  const requirements = join(web, "build/requirements.txt");
  const cache = join(web, "node_modules/.cache/gauss-tutor", digest([read(requirements)]));
  const [target, done] = [join(cache, "libraries"), join(cache, "done")];
  if (!existsSync(done)) {
    const isWindows = process.platform === "win32";
    execFileSync(isWindows ? "py" : "python3", ["-m", "venv", "--clear", cache], { stdio: "inherit" });
    const pip = ["-m", "pip", "install", "-q", "--no-deps", "--no-compile", "--target", target, "-r", requirements];
    execFileSync(join(cache, isWindows ? "Scripts/python" : "bin/python"), pip, { stdio: "inherit" });
    writeFileSync(done, "");
  }
  return target;
}

/** The licences of the libraries ask that their text goes with each copy. @param {string} folder */
function writeLicences(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const found = names.filter((name) => /dist-info.*LICENSE[^/\\]*$/.test(name));
  const pyodide = "Pyodide is under the Mozilla Public License 2.0, and holds Python, under the PSF License.";
  const texts = found.map((name) => `${name.split(".dist-info")[0]}\n\n${read(folder, name)}`);
  writeFileSync(join(dist, "licences.txt"), [pyodide, ...texts].join("\n\n"));
}

/** @param {string} folder @returns {Promise<string>} the catalogue, as JSON */
async function packPython(folder) {
  const python = await loadPyodide({ env: { PYTHONNODEBUGRANGES: "1" } }); // no columns in the bytecode
  const mounts = { "/source/gauss_tutor": join(web, "../gauss_tutor"), "/libraries": folder, "/dist": dist };
  for (const [inside, outside] of Object.entries(mounts)) python.mountNodeFS(inside, outside);
  return python.runPython(`${read(web, "build/pack.py")}\nmain()`);
}

/** The lessons follow the system's theme. Here a button may overrule that, and the page has their colours. */
function styles() {
  const lessons = read(assets, "page.css").replaceAll(".gauss-tutor-page", "html");
  const dark = /@media screen and \(prefers-color-scheme: dark\) \{\s*\.gauss-tutor, html/;
  if (!dark.test(lessons)) throw new Error("page.css has no dark colours where they are expected");
  const themed = lessons.replace(dark, '@media screen { [data-theme="dark"] .gauss-tutor, html[data-theme="dark"]');
  return themed + read(web, "src/site.css");
}

/** @param {string} catalogue @param {object} facts */
function bundle(catalogue, facts) {
  /** @type {Record<string, string>} */
  const modules = {
    "built:catalogue": `export default ${catalogue}`,
    "built:steps": `export default ${read(assets, "steps.js")}`,
  };
  /** @param {import("esbuild").PluginBuild} hooks */
  const setup = (hooks) => {
    hooks.onResolve({ filter: /^built:/ }, ({ path }) => ({ path, namespace: "built" }));
    hooks.onLoad({ filter: /./, namespace: "built" }, ({ path }) => ({ contents: modules[path] }));
  };
  return build({
    entryPoints: ["main", "worker", "offline"].map((name) => join(web, `src/${name}.ts`)),
    outdir: dist,
    bundle: true,
    minify: true,
    charset: "utf8",
    format: "esm",
    target: "es2022",
    define: { BUILD: JSON.stringify(facts) },
    plugins: [{ name: "built", setup }],
  });
}

rmSync(dist, { recursive: true, force: true });
mkdirSync(join(dist, "pyodide"), { recursive: true });
for (const name of RUNTIME) cpSync(join(web, "node_modules/pyodide", name), join(dist, "pyodide", name));
for (const name of PACKED) {
  const packed = gzipSync(readFileSync(join(web, "node_modules/pyodide", name)), { level: 9 });
  writeFileSync(join(dist, "pyodide", `${name}.pack`), packed);
}
for (const name of ["index.html", "icon.svg"]) cpSync(join(web, "src", name), join(dist, name));
writeFileSync(join(dist, "site.css"), styles());
const folder = libraries();
writeLicences(folder);
const catalogue = await packPython(folder);

const pages = ["index.html", "icon.svg", "site.css", ...RUNTIME.map((name) => `pyodide/${name}`), ...FETCHED];
const sources = readdirSync(join(web, "src")).map((name) => read(web, "src", name));
await bundle(catalogue, {
  version: digest([...sources, ...[...pages, "sympy.pack"].map((name) => readFileSync(join(dist, name)))]),
  core: ["./", "main.js", "worker.js", ...pages],
  runtimeBytes: FETCHED.reduce((total, name) => total + statSync(join(dist, name)).size, 0),
});
console.log("The site is in web/dist.");
