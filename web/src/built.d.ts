/** What the build fills in. */

declare const BUILD: { version: string; core: string[]; runtimeBytes: number };

declare module "built:catalogue" {
  const catalogue: import("./protocol.ts").Catalogue;
  export default catalogue;
}

declare module "built:steps" {
  export default function revealSteps(lesson: Element): void;
}
