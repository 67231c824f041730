/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

/** A string becomes a text node, so a user's text is never parsed as HTML. */
export type Child = Node | string | false | undefined;

type Attributes = Readonly<Record<string, string | number | undefined>>;

export function fill(parent: Element, children: readonly Child[]): void {
  parent.replaceChildren();
  for (const child of children) if (child) parent.append(child);
}

function built<Made extends Element>(
  made: Made,
  attributes: Attributes,
  children: readonly Child[],
): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(name, String(value));
  }
  fill(made, children);
  return made;
}

export function tag<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Attributes = {},
  children: readonly Child[] = [],
): HTMLElementTagNameMap[Name] {
  return built(document.createElement(name), attributes, children);
}

export function shape<Name extends keyof SVGElementTagNameMap>(
  name: Name,
  attributes: Attributes = {},
  children: readonly Child[] = [],
): SVGElementTagNameMap[Name] {
  return built(document.createElementNS('http://www.w3.org/2000/svg', name), attributes, children);
}

export function button(
  attributes: Attributes,
  children: readonly Child[],
  act: () => void,
): HTMLButtonElement {
  const made = tag('button', attributes, children);
  made.addEventListener('click', act);
  return made;
}

export function muted(text: string): HTMLElement {
  return tag('p', { class: 'muted' }, [text]);
}

export function badge(tone: string, text: string): HTMLElement {
  return tag('span', { class: `badge ${tone}` }, [text]);
}
