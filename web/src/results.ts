/** Replies on the page: lessons, errors, notes, and findings beside the student's own lines. */

import { h, lesson } from "./dom.ts";
import type { Passage, Reply } from "./protocol.ts";
import { word } from "./state.ts";

const MARKS: Record<string, string> = { right: "✓", wrong: "✗", doubtful: "?", unchecked: "?" };

export function complaint(reply: Reply): HTMLElement | undefined {
  const [cause, ...pointer] = reply.error ?? (reply.trouble ? [word(reply.trouble)] : []);
  if (!cause) return undefined;
  return h("div", { className: "error" }, h("p", {}, cause), pointer.length > 0 && h("pre", {}, pointer.join("\n")));
}

export function notes(reply: Reply): HTMLElement[] {
  return (reply.notes ?? []).map((note) => h("p", { className: "note" }, note));
}

function line([number, text, status]: Passage["lines"][number]): HTMLElement {
  const mark = h("span", status ? { role: "img", ariaLabel: word(status) } : {}, MARKS[status]);
  return h("div", { className: `line ${status}` }, h("span", {}, `${number}`), h("code", {}, text), mark);
}

function passage(found: Passage, k: number, all: Passage[]): HTMLElement {
  const title = found.title !== (all[k - 1]?.title ?? "") && h("h3", {}, found.title);
  const own = h("div", { className: "own" }, title, ...found.lines.map(line));
  return h("div", { className: found.isSlip ? "passage slip" : "passage", tabIndex: -1 }, own, lesson(found.html));
}

export function result(reply: Reply): HTMLElement[] {
  if (!reply.passages) return [...notes(reply), lesson(reply.html)];
  const whole = h("details", { open: !reply.passages.length }, h("summary", {}, word("report")), lesson(reply.html));
  return [
    ...notes(reply),
    lesson(reply.verdict),
    h("div", { className: "work" }, ...reply.passages.map(passage)),
    whole,
  ];
}
