/** Python, away from the page, so that the page stays alive during a long calculation. */

import type { PyodideAPI } from "pyodide";
import type { News, Reply, Wish } from "./protocol.ts";
import { cacheName } from "./store.ts";

const LIBRARIES = "/lib/packs";
const plainFetch = fetch.bind(self);
const tell = (news: News) => self.postMessage(news);
let loaded = 0;

/** The large files lie gzipped, since not every host compresses. Pyodide itself says nothing of its progress. */
async function packedFetch(address: RequestInfo | URL): Promise<Response> {
  const response = await plainFetch(`${address}.pack`);
  if (!response.ok || !response.body) throw new Error(`${response.status} for ${response.url}`);
  const counter = new TransformStream<Uint8Array<ArrayBuffer>, BufferSource>({
    transform(chunk, out) {
      loaded += chunk.length;
      tell({ kind: "progress", share: Math.min(1, loaded / BUILD.runtimeBytes) });
      out.enqueue(chunk);
    },
  });
  const type = `${address}`.endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
  const body = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  return new Response(body, { headers: { "Content-Type": type } });
}

function failed(error: unknown): never {
  tell({ kind: "failed" });
  throw error;
}

async function unzipped(response: Response): Promise<Uint8Array> {
  const stream = response.body?.pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** A pack is a line of JSON with the path and the size of each file, and then the files. */
function install(python: PyodideAPI, pack: Uint8Array): void {
  let start = pack.indexOf(10) + 1;
  const index: [string, number][] = JSON.parse(new TextDecoder().decode(pack.subarray(0, start)));
  for (const [path, size] of index) {
    const target = `${LIBRARIES}/${path}`;
    python.FS.mkdirTree(target.slice(0, target.lastIndexOf("/")));
    python.FS.writeFile(target, pack.subarray(start, start + size));
    start += size;
  }
  python.runPython("import importlib; importlib.invalidate_caches()");
}

/** It is kept here, since on a first visit the service worker does not see this request. */
async function laterPack(name: string): Promise<Uint8Array> {
  const response = await plainFetch(`${name}.pack`, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${response.status} for ${name}`);
  const copy = response.clone();
  const pack = await unzipped(response);
  await self.caches?.open(cacheName).then((cache) => cache.put(`${name}.pack`, copy), console.warn);
  return pack;
}

async function start(): Promise<[PyodideAPI, (wish: string) => string]> {
  // Pyodide would wait for ever if its WebAssembly did not come.
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = (...parts) => instantiate(...parts).catch(failed);
  self.fetch = (address) => packedFetch(address).catch(failed);
  const address = new URL("pyodide/pyodide.mjs", location.href).href;
  const [python, pack] = await Promise.all([
    import(address).then((runtime) => runtime.loadPyodide() as Promise<PyodideAPI>),
    fetch("core").then((response) => response.arrayBuffer()),
  ]);
  install(python, new Uint8Array(pack));
  const code = `import sys; sys.path.insert(0, "${LIBRARIES}"); from gauss_tutor.site.replies import reply; reply`;
  return [python, python.runPython(code)];
}

const started = start().catch(failed);
started.then(([python]) => {
  tell({ kind: "ready" });
  const modules: Iterator<string> = python.runPython("from gauss_tutor.site.warming import warm_up; warm_up()");
  const next = () => modules.next().done || setTimeout(next);
  setTimeout(next, 50); // after a request that has been waiting
}, console.error);

async function answer(wish: Wish): Promise<Reply> {
  const [python, reply] = await started;
  const first: Reply = JSON.parse(reply(JSON.stringify(wish)));
  if (!first.needs || wish.action === "preview") return first; // half an equation may look as if it had parameters
  tell({ kind: "fetching" });
  try {
    install(python, await laterPack(first.needs));
  } catch {
    return { trouble: "notFetched" };
  }
  tell({ kind: "ready" });
  return JSON.parse(reply(JSON.stringify(wish)));
}

self.onmessage = async (event: MessageEvent<Wish>) => {
  const reply = await answer(event.data).catch((error): Reply => {
    console.error(error);
    return { trouble: "crashed" };
  });
  tell({ kind: "reply", reply });
};
