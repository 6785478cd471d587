/** The dialogue of a practice. Tapping rows only writes the operation, which is then read as a typed one is. */

import { button, h, lesson, verbatim } from "./dom.ts";
import type { Reply, Row } from "./protocol.ts";
import { notes } from "./results.ts";
import { save, state, word } from "./state.ts";

const KINDS = ["add", "swap", "scale"];
const COMMANDS = ["hint", "undo", "show"];

function operation(kind: string, factor: string, [target, source]: string[]): string {
  const size = factor.replace(/\s/g, "").replace(",", ".").replace("−", "-") || "1";
  if (kind === "scale") return target ? `(${size})*${target}` : "";
  if (!source) return "";
  if (kind === "swap") return `swap ${target},${source}`;
  const [, sign, digits] = /^(-?)(\d+)$/.exec(size) ?? [];
  return digits ? `${target} ${sign || "+"} ${digits}*${source}` : `${target} + (${size})*${source}`;
}

function rowButton(row: Row, onTap: (tapped: HTMLElement) => void): HTMLButtonElement {
  const cells = row.cells.map((html, j) => Object.assign(lesson(html), { className: j === row.bar ? "past-bar" : "" }));
  const made = h("button", { type: "button", ariaPressed: "false", value: row.name }, h("b", {}, row.name), ...cells);
  made.onclick = () => onTap(made);
  return made;
}

function builder(rows: Row[], write: (text: string) => void): HTMLElement {
  let tapped: HTMLButtonElement[] = [];
  const kind = h("select", { name: "kind", ariaLabel: word("operation") });
  kind.append(...KINDS.map((name) => new Option(word(name), name)));
  const factor = verbatim(h("input", { name: "factor", value: "-1", inputMode: "decimal" }));
  const names = () => tapped.map((row) => row.value);
  const update = () => {
    factor.disabled = kind.value === "swap";
    for (const row of buttons) row.ariaPressed = `${tapped.includes(row)}`;
    write(operation(kind.value, factor.value, names()));
  };
  const buttons = rows.map((row, i) =>
    rowButton(row, () => {
      const own = buttons[i] as HTMLButtonElement;
      const goesOn = tapped.length === 1 && kind.value !== "scale";
      tapped = tapped.includes(own) ? [] : [...(goesOn ? tapped : []), own];
      update();
    }),
  );
  const edit = (change: (text: string) => string) => () => {
    factor.value = change(factor.value);
    factor.focus();
    update();
  };
  kind.onchange = factor.oninput = update;
  const negate = edit((text) => (text.startsWith("-") ? text.slice(1) : `-${text}`));
  const keys = [
    button("±", negate),
    button(
      "/",
      edit((text) => `${text}/`),
    ),
  ];
  const settings = h(
    "div",
    { className: "row" },
    kind,
    h("label", { className: "inline" }, word("factor"), factor),
    ...keys,
  );
  return h(
    "div",
    {},
    h("p", { className: "note" }, word("tap")),
    h("div", { className: "rows" }, ...buttons),
    settings,
  );
}

function prompt(rows: Row[], say: (line: string) => void): HTMLElement {
  const box = verbatim(h("input", { name: "line", value: state.draft, enterKeyHint: "send" }));
  const write = (text: string) => {
    box.value = state.draft = text;
    save();
  };
  box.oninput = () => write(box.value);
  const go = h("button", { className: "main" }, word("do"));
  const commands = COMMANDS.map((name) =>
    Object.assign(
      button(word(name), () => say(name)),
      { name },
    ),
  );
  const made = h("form", { className: "prompt" }, builder(rows, write), h("label", {}, word("operation"), box));
  made.append(h("div", { className: "row" }, go, ...commands));
  made.onsubmit = (event) => {
    event.preventDefault();
    const line = box.value.trim();
    if (line) write("");
    if (line) say(line);
  };
  return made;
}

export function dialogue(reply: Reply, say: (line: string) => void): HTMLElement[] {
  const turns = (reply.turns ?? []).map((html, k) => {
    const line = state.lines[k - 1];
    const said = line && h("p", { className: "said" }, COMMANDS.includes(line) ? word(line) : line);
    return h("div", { className: "turn", tabIndex: -1 }, said, lesson(html));
  });
  return [...notes(reply), ...turns, ...(reply.rows?.length ? [prompt(reply.rows, say)] : [])];
}
