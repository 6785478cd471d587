/** A matrix cell by cell. It is only another way to fill the text box, so Python reads both alike. */

import { button, h, verbatim } from "./dom.ts";
import { word } from "./state.ts";

const LARGEST = 10;
const KEYS = ["-", "/", "+", "√", "(", ")"]; // that a phone's number pad lacks

/** The cells of a text that is plainly a table, and else none. */
function cellsOf(text: string): string[][] {
  const rows = text.split(/[;\n]/).map((row) => row.split(/[\s|]+/).filter(Boolean));
  const filled = rows.filter((row) => row.length);
  const isTable = !/[=,[\]{}\\]/.test(text) && filled.every((row) => row.length === filled[0]?.length);
  return isTable && filled.length <= LARGEST && (filled[0]?.length ?? 0) <= LARGEST ? filled : [];
}

function textOf(cells: string[][], hasBar: boolean): string {
  const entry = (cell: string) => cell.replace(/\s/g, "").replace(",", ".") || "0";
  const line = (row: string[]) => row.map((x, j) => (hasBar && j === row.length - 1 ? "| " : "") + entry(x));
  return cells.map((row) => line(row).join(" ")).join("\n");
}

export function grid(text: string, hasBar: boolean, onText: (text: string) => void): HTMLElement {
  const cells = cellsOf(text);
  const size = { rows: cells.length || 3, columns: cells[0]?.length ?? 3 + Number(hasBar) };
  const table = h("div", { className: hasBar ? "cells barred" : "cells" });
  const letters = h("input", { type: "checkbox", onchange: draw });
  let last: HTMLInputElement | null = null;

  const shown = () =>
    Array.from({ length: size.rows }, (_, i) => Array.from({ length: size.columns }, (_, j) => cells[i]?.[j] ?? ""));

  function cell(value: string, i: number, j: number): HTMLInputElement {
    const ariaLabel = word("cell")
      .replace("{row}", `${i + 1}`)
      .replace("{column}", `${j + 1}`);
    const inputMode = letters.checked ? "text" : "decimal";
    const box = verbatim(h("input", { value, ariaLabel, inputMode, placeholder: "0", enterKeyHint: "next" }));
    box.onfocus = () => {
      last = box;
    };
    box.oninput = () => {
      cells[i] = Object.assign(cells[i] ?? [], { [j]: box.value });
      onText(textOf(shown(), hasBar));
    };
    box.onkeydown = (event) => {
      const boxes = [...table.querySelectorAll("input")];
      const next = event.key === "Enter" && boxes[boxes.indexOf(box) + 1];
      if (next) event.preventDefault();
      if (next) next.focus();
    };
    return box;
  }

  function draw(): void {
    table.replaceChildren(...shown().map((row, i) => h("div", {}, ...row.map((x, j) => cell(x, i, j)))));
    last = null;
  }

  function counter(name: "rows" | "columns"): HTMLElement {
    const choices = Array.from({ length: LARGEST }, (_, k) => new Option(`${k + 1}`, "", false, k + 1 === size[name]));
    const list = h("select", {}, ...choices);
    list.onchange = () => {
      size[name] = list.selectedIndex + 1;
      draw();
      if (cells.length) onText(textOf(shown(), hasBar));
    };
    return h("label", { className: "inline" }, word(name), list);
  }

  function key(sign: string): HTMLElement {
    const made = button(sign.replace("-", "−"), () => {
      last?.setRangeText(sign, last.selectionStart ?? 0, last.selectionEnd ?? 0, "end");
      last?.dispatchEvent(new Event("input"));
      last?.focus();
    });
    made.onpointerdown = (event) => event.preventDefault(); // or the keyboard would close
    return made;
  }

  draw();
  const keyboard = h("label", { className: "inline" }, letters, word("letters"));
  const keys = h("div", { className: "row keys" }, ...KEYS.map(key));
  return h("div", {}, h("div", { className: "row" }, counter("rows"), counter("columns")), table, keys, keyboard);
}
