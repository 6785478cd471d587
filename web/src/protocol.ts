/** What passes between the page, the worker and `gauss_tutor/site`. */

export type Values = Record<string, string>;

export interface Field {
  name: string;
  kind: "input" | "flag" | "choice" | "number" | "text";
  label: string;
  choices: [string, string][];
  hint: string;
  isRequired: boolean;
  isInSight: boolean;
}

export interface Form {
  name: string;
  title: string;
  heading: string;
  hasBar: boolean;
  fields: Field[];
  example: Values;
}

export type Catalogue = Record<string, { words: Record<string, string>; forms: Form[] }>;

export interface Wish {
  action: string; // "show", "preview", "upload", or the format of a download
  command: string;
  values: Values;
  lang: string;
  lines?: string[];
}

export interface Passage {
  title: string;
  lines: [number: number, text: string, status: string][];
  html: string;
  isSlip: boolean;
}

export interface Row {
  name: string;
  cells: string[];
  bar: number | null;
}

/** Only `html`, `verdict`, `turns` and `cells` are markup, which Python has escaped. All else is text. */
export interface Reply {
  html?: string;
  text?: string;
  notes?: string[];
  error?: string[];
  needs?: string;
  seed?: string | null;
  verdict?: string;
  passages?: Passage[];
  turns?: string[];
  rows?: Row[];
  trouble?: "failed" | "notFetched" | "crashed" | "stopped";
}

export type News =
  { kind: "progress"; share: number } | { kind: "ready" | "failed" | "fetching" } | { kind: "reply"; reply: Reply };
