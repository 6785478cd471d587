/** The frame of the page: its four parts, the language and the theme. */

import { button, byId, h } from "./dom.ts";
import { fields, questionList } from "./form.ts";
import type { Field } from "./protocol.ts";
import { clearResult, isPractised, preview, runtime, show, submit, textOf } from "./requests.ts";
import { command, edited, form, PARTS, type Part, readLink, save, state, values, word } from "./state.ts";

const PAUSE = 200; // ms after the last key, before the problem is read
let timer = 0;

function previewSoon(): void {
  clearTimeout(timer);
  timer = window.setTimeout(preview, PAUSE);
}

function changed(field: Field): void {
  edited();
  previewSoon();
  if (field.kind === "flag" && state.part !== "practice" && byId("result").querySelector(".tools")) show();
}

function redraw(): void {
  edited();
  clearResult();
  draw();
}

async function take(file: File | undefined): Promise<void> {
  if (!file) return;
  if (state.part !== "solve") open("check");
  const [part, text] = [state.part, await textOf(file)];
  if (text === undefined || part !== state.part) return;
  Object.assign(values(), { input: text, file: file.name });
  redraw();
  submit();
}

function actions(): HTMLElement {
  const example = () => {
    state.values[state.part] = { ...form().example };
    redraw();
  };
  const fresh = () => {
    delete values().seed;
    submit();
  };
  const isMadeUp = state.part === "generate" || state.part === "practice";
  const go = h("button", { className: "main" }, word(`${state.part}Go`));
  return h("div", { className: "row" }, go, isMadeUp ? button(word("fresh"), fresh) : button(word("example"), example));
}

function chooser(): HTMLElement {
  const box = h("input", { type: "file", onchange: () => take(box.files?.[0]) });
  return h("label", {}, word("file"), box);
}

function open(part: Part): void {
  state.part = part;
  redraw();
  if (part === "practice" && state.practised) show();
}

function draw(): void {
  const focused = document.activeElement?.getAttribute("name");
  document.documentElement.lang = (byId("language") as HTMLSelectElement).value = state.lang;
  for (const element of document.querySelectorAll<HTMLElement>("[data-word]")) {
    element.textContent = word(element.dataset.word ?? "");
  }
  const tab = (name: Part) =>
    Object.assign(
      button(word(name), () => open(name)),
      { name, ariaCurrent: `${name === state.part}` },
    );
  byId("parts").replaceChildren(...PARTS.map(tab));
  const parts = fields(changed);
  const lastInput = form()
    .fields.filter((field) => field.isInSight)
    .findLastIndex((field) => field.kind === "input");
  parts.splice(lastInput + 1, 0, state.part === "check" ? chooser() : h("div", { id: "preview" }));
  byId("form").replaceChildren(state.part === "solve" ? questionList(redraw) : "", ...parts, actions());
  if (focused) document.querySelector<HTMLElement>(`[name="${focused}"]`)?.focus();
  previewSoon();
}

function paint(): void {
  const isDark = state.theme ? state.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  byId("theme").ariaPressed = `${isDark}`;
}

function follow(): void {
  const name = readLink();
  clearResult();
  draw();
  if (name && name !== command()) byId("result").append(h("p", { className: "error" }, word("badLink")));
  else if (state.part === "practice" && state.practised && (!name || isPractised())) show();
  else if (name) submit();
}

byId("form").onsubmit = (event) => {
  event.preventDefault();
  submit();
};
byId("form").onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) submit();
};
byId("language").onchange = () => {
  const hadResult = byId("result").childElementCount > 0;
  state.lang = (byId("language") as HTMLSelectElement).value;
  redraw();
  if (hadResult) show();
};
byId("theme").onclick = () => {
  state.theme = byId("theme").ariaPressed === "true" ? "light" : "dark";
  save();
  paint();
};
byId("stop").onclick = () => runtime.stop();
matchMedia("(prefers-color-scheme: dark)").onchange = paint;
addEventListener("hashchange", follow);
document.addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
document.addEventListener("drop", (event) => {
  if (event.dataTransfer?.files.length) event.preventDefault();
  take(event.dataTransfer?.files[0]);
});

paint();
runtime.start();
follow();
// Once Python has come, so that on a slow line the two do not fetch the same files side by side.
runtime.whenReady.then(() => navigator.serviceWorker?.register("offline.js")).catch(console.warn);
