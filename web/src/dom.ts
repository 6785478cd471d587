/** Elements are made from text. The one way in for markup is `lesson`, for what Python has rendered. */

import revealSteps from "built:steps";

type Child = Node | string | false | undefined;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return h("button", { type: "button", onclick }, label);
}

export function lesson(html = ""): HTMLElement {
  const holder = h("div", { innerHTML: html });
  for (const article of holder.querySelectorAll(".gauss-tutor:has(.controls)")) revealSteps(article);
  return holder;
}

/** For what is mathematics, which a phone must not capitalise or correct. */
export function verbatim<Box extends HTMLInputElement | HTMLTextAreaElement>(box: Box): Box {
  box.setAttribute("autocorrect", "off");
  return Object.assign(box, { autocapitalize: "none", autocomplete: "off", spellcheck: false });
}

export function byId(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}
