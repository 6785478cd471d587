/** All that was typed, kept on the device, and the link that holds one problem. */

import catalogue from "built:catalogue";
import type { Form, Values } from "./protocol.ts";

export const PARTS = ["solve", "check", "practice", "generate"] as const;
export type Part = (typeof PARTS)[number];
const KEY = "gauss-tutor";

interface State {
  part: Part;
  lang: string;
  theme: string; // empty while it follows the system
  question: string;
  values: Record<Part, Values>;
  lines: string[]; // of the practice that is going on
  practised: Values | null; // the values that it was started with
  draft: string; // of its next line
}

function stored(): Partial<State> {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? "{}");
  } catch {
    return {}; // storage may be switched off
  }
}

const isLanguage = (code: string) => Object.hasOwn(catalogue, code);

export const state: State = {
  part: "solve",
  lang: navigator.languages.map((tag) => tag.slice(0, 2)).find(isLanguage) ?? "en",
  theme: "",
  question: "solve",
  values: { solve: {}, check: {}, practice: {}, generate: { task: "solve", count: "5" } },
  lines: [],
  practised: null,
  draft: "",
  ...stored(),
};

export function save(): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(state));
  } catch {
    // It is full or switched off. The link still holds what was last asked.
  }
}

export const forms = (): Form[] => catalogue[state.lang]?.forms ?? [];
export const word = (key: string): string => catalogue[state.lang]?.words[key] ?? key;
export const values = (): Values => state.values[state.part];
export const command = (): string => (state.part === "solve" ? state.question : state.part);
export const form = (): Form => (forms().find((found) => found.name === command()) ?? forms()[0]) as Form;

/** Those that the present form has. The others wait for a change back to their question. */
export function filledValues(): Values {
  const names = [...form().fields.map((field) => field.name), "file"];
  return Object.fromEntries(Object.entries(values()).filter(([name, value]) => value && names.includes(name)));
}

export function writeLink(): void {
  history.replaceState(
    null,
    "",
    `#${new URLSearchParams({ command: command(), ...filledValues(), lang: state.lang })}`,
  );
}

/** After a change the link is out of date, and a reload must not bring it back over what was typed. */
export function edited(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  save();
}

/** The name of its command, if the address holds a link. */
export function readLink(): string | null {
  const { command: name, lang, ...given } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  if (lang && isLanguage(lang)) state.lang = lang;
  if (!name || !forms().some((found) => found.name === name)) return name ?? null;
  state.part = PARTS.find((part) => part === name) ?? "solve";
  if (state.part === "solve") state.question = name;
  state.values[state.part] = given;
  save();
  return name;
}
