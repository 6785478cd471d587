/** The fields of a command, as Python describes them. */

import { h, verbatim } from "./dom.ts";
import { grid } from "./grid.ts";
import type { Field } from "./protocol.ts";
import { form, forms, PARTS, state, values, word } from "./state.ts";

type OnChange = (field: Field) => void;

export function questionList(onChange: () => void): HTMLElement {
  const list = h("select", { name: "command" });
  const groups = new Map<string, HTMLOptGroupElement>();
  for (const { name, title, heading } of forms().filter((found) => found.heading)) {
    if (!groups.has(heading)) groups.set(heading, list.appendChild(h("optgroup", { label: heading })));
    groups.get(heading)?.append(new Option(title, name, false, name === state.question));
  }
  list.onchange = () => {
    state.question = list.value;
    onChange();
  };
  return h("label", {}, word("question"), list);
}

function input(field: Field, set: (value: string) => void): HTMLElement {
  const [name, isWork] = [field.name, state.part === PARTS[1]];
  const placeholder = form().example[name] ?? "";
  const box = verbatim(h("textarea", { name, placeholder, rows: isWork ? 10 : 3, value: values()[name] ?? "" }));
  box.oninput = () => set(box.value);
  box.onbeforeinput = () => {
    // What replaces all of a file is no longer in the format of its suffix.
    if (box.selectionEnd - box.selectionStart === box.value.length) delete values().file;
  };
  const labelled = h("label", {}, field.label, box);
  if (isWork) return labelled;
  const [holder, details] = [h("div"), h("details", {}, h("summary", {}, word("grid")))];
  const write = (text: string) => {
    box.value = text;
    set(text);
  };
  const fill = () => holder.replaceChildren(details.open ? grid(box.value, form().hasBar, write) : "");
  details.ontoggle = fill;
  box.addEventListener("input", fill);
  details.append(holder);
  return h("div", {}, labelled, details);
}

function control(field: Field, onChange: OnChange): HTMLElement {
  const { name, kind, label } = field;
  const value = values()[name] ?? "";
  const set = (given: string) => {
    values()[name] = given;
    onChange(field);
  };
  if (kind === "input") return input(field, set);
  if (kind === "flag") {
    const box = h("input", { name, type: "checkbox", checked: !["", "0", "false"].includes(value) });
    box.onchange = () => set(box.checked ? "1" : "");
    return h("label", { className: "inline" }, box, label);
  }
  const choices = field.isRequired ? field.choices : [["", word("usual")], ...field.choices];
  const box =
    kind === "choice"
      ? h("select", { name }, ...choices.map(([key, title]) => new Option(title, key, false, key === value)))
      : verbatim(
          h("input", { name, value, placeholder: field.hint, inputMode: kind === "number" ? "numeric" : "text" }),
        );
  box.oninput = () => set(box.value);
  // A note may name the option as the command line does.
  return h("label", {}, h("span", {}, label, !field.isInSight && h("code", { className: "note" }, ` --${name}`)), box);
}

/** Options that are in use are not hidden, since they change the lesson. */
export function fields(onChange: OnChange): HTMLElement[] {
  const all = form().fields;
  const rest = all.filter((field) => !field.isInSight);
  const open = rest.some((field) => values()[field.name] && field.name !== "seed");
  const more = h("details", { open }, h("summary", {}, word("options")));
  more.append(h("div", { className: "options" }, ...rest.map((field) => control(field, onChange))));
  return [...all.filter((field) => field.isInSight).map((field) => control(field, onChange)), more];
}
