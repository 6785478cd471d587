/** What the page asks of Python, and where each reply goes. */

import { button, byId, h, lesson } from "./dom.ts";
import { dialogue } from "./practice.ts";
import type { Reply, Values } from "./protocol.ts";
import { complaint, notes, result } from "./results.ts";
import { Runtime } from "./runtime.ts";
import { command, filledValues, form, save, state, values, word, writeLink } from "./state.ts";

const DOWNLOADS = { latex: ["LaTeX", "tex"], markdown: ["Markdown", "md"] };
const LARGEST_FILE = 20e6; // bytes. Python refuses far less, and names its limit
const turns = { preview: 0, result: 0 }; // so that a late reply does not replace a newer one

export const runtime = new Runtime(showStatus);

export function announce(text: string): void {
  byId("announcement").textContent = text;
}

function showStatus(): void {
  const { phase, share, isBusy } = runtime;
  const key = phase === "ready" ? isBusy && "working" : phase;
  const [status, bar] = [byId("status"), byId("progress") as HTMLProgressElement];
  status.hidden = !key;
  status.dataset.phase = phase;
  if (byId("doing").textContent !== (key ? word(key) : "")) byId("doing").textContent = key ? word(key) : "";
  bar.hidden = phase === "failed";
  if (phase === "loading" && share < 1) bar.value = share;
  else bar.removeAttribute("value");
  byId("stop").hidden = !isBusy || phase === "loading";
}

function ask(action: string, given: Values = filledValues()): Promise<Reply> {
  return runtime.ask({ action, command: command(), values: given, lang: state.lang, lines: state.lines });
}

export function clearResult(): void {
  turns.result += 1;
  byId("result").replaceChildren();
}

export async function preview(): Promise<void> {
  const turn = ++turns.preview;
  const inputs = form().fields.filter((field) => field.kind === "input" && field.isRequired);
  const isWhole = state.part === "solve" && inputs.length > 0 && inputs.every(({ name }) => values()[name]?.trim());
  const reply = isWhole ? await ask("preview") : {};
  if (turn !== turns.preview) return;
  const remark = (key: string) => h("p", { className: "note" }, word(key));
  const read = reply.html ? [remark("read"), lesson(reply.html), ...notes(reply)] : [];
  const others = [reply.needs && remark("later"), reply.error && complaint(reply)];
  document.getElementById("preview")?.replaceChildren(...read, ...others.filter((part) => part instanceof Node));
}

async function download(format: string, suffix: string, wish: Parameters<Runtime["ask"]>[0]): Promise<void> {
  const reply = await runtime.ask({ ...wish, action: format });
  if (reply.text === undefined) return byId("result").prepend(complaint(reply) ?? "");
  const href = URL.createObjectURL(new Blob([reply.text], { type: "application/octet-stream" }));
  h("a", { href, download: `${wish.command}.${suffix}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** They keep to what is shown, whatever has been typed since. */
function tools(): HTMLElement {
  const [link, wish] = [location.href, { action: "", command: command(), values: filledValues(), lang: state.lang }];
  const told = h("span", { className: "note", role: "status" });
  const copy = async () => {
    const isCopied = await navigator.clipboard?.writeText(link).then(() => true, console.warn);
    told.textContent = word(isCopied ? "copied" : "notCopied");
  };
  const downloads = Object.entries(state.part === "practice" ? {} : DOWNLOADS).map(([format, [name, suffix]]) =>
    button(`${name} ↓`, () => download(format, suffix as string, wish)),
  );
  return h(
    "div",
    { className: "row tools" },
    button(word("link"), copy),
    ...downloads,
    button(word("print"), () => print()),
    told,
  );
}

function keepSeed(reply: Reply): void {
  const box = document.querySelector<HTMLInputElement>("input[name=seed]");
  if (!reply.seed || !box) return;
  box.value = values().seed = reply.seed;
  if (state.part === "practice" && state.practised) state.practised.seed = reply.seed;
}

/** To the first slip, to the latest reply of a practice, or else to the top of the result. */
function bringIntoView(place: HTMLElement, focus: string): void {
  const turn = [...place.querySelectorAll<HTMLElement>(".turn")].at(-1);
  const target = place.querySelector<HTMLElement>(".slip") ?? turn ?? place;
  (place.querySelector<HTMLElement>(focus) ?? target).focus({ preventScroll: true });
  target.scrollIntoView({ block: "start" });
  announce(turn?.textContent ?? place.querySelector(".error")?.textContent ?? word("done"));
}

/** With `focus`, the keyboard stays at that control of a practice. */
export async function show(focus = ":not(*)"): Promise<void> {
  const [turn, isPractice] = [++turns.result, state.part === "practice"];
  const reply = await ask("show", isPractice && state.practised ? state.practised : filledValues());
  if (turn !== turns.result) return;
  const [place, error] = [byId("result"), complaint(reply)];
  if (error && isPractice) state.lines.pop(); // or the line that was stopped would be tried at each return
  keepSeed(reply);
  save();
  if (!isPractice || isPractised()) writeLink();
  place.replaceChildren(...(error ? [error] : [tools(), ...(isPractice ? dialogue(reply, say) : result(reply))]));
  bringIntoView(place, focus);
}

function say(line: string): void {
  const active = document.activeElement?.getAttribute("name");
  state.lines.push(line);
  save();
  show(active ? `.prompt [name=${active}]` : undefined);
}

export function isPractised(): boolean {
  const [given, known] = [filledValues(), state.practised ?? {}];
  return Boolean(state.practised) && Object.keys({ ...given, ...known }).every((name) => given[name] === known[name]);
}

export function submit(): void {
  if (state.part === "practice") Object.assign(state, { lines: [], draft: "", practised: filledValues() });
  show();
}

/** Python decodes it, since homework comes in code pages that a browser would garble. */
export async function textOf(file: File): Promise<string | undefined> {
  const data = await new Promise<string>((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(String(reader.result ?? "").split(",")[1] ?? "");
    reader.readAsDataURL(file.slice(0, LARGEST_FILE));
  });
  const reply = await ask("upload", { file: file.name, data });
  byId("result").replaceChildren(complaint(reply) ?? "");
  return reply.text;
}
