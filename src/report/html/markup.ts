/** HTML that needs no escaping. The `html` template escapes every other value that is put into it. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return '';
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * A tagged template that builds HTML. It escapes the interpolated values, and strips the template's
 * indentation.
 */
export function html(strings: TemplateStringsArray, ...contents: Content[]): Markup {
  const parts = strings.map((part, i) => part.replace(/\n\s+/g, '\n') + sourceOf(contents[i]));
  return new Markup(parts.join(''));
}

/**
 * A script element that holds JSON. Each `<` is escaped, so that a `</script>` in the data cannot
 * close the element.
 */
export function jsonScript(type: string, id: string, text: string): Markup {
  const json = text.replaceAll('<', '\\u003c');
  return new Markup(`<script type="${type}" id="${id}">${json}</script>`);
}
