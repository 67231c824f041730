import type { RuleName } from '../../core/profiles.js';
import { InputError } from '../../core/support/errors.js';
import type { RuleUse } from '../diagram/project.js';
import { lineAt } from '../files/text.js';
import { child, children, type XmlDocument, type XmlElement } from '../files/xml.js';

/** The POU or action that is being read. It locates errors, and collects assumptions and warnings. */
export class Place {
  /** What the reader assumed where the file is not explicit. */
  readonly assumptions = new Set<string>();
  readonly warnings = new Set<string>();
  readonly ruleUses: RuleUse[] = [];

  constructor(
    readonly document: XmlDocument,
    readonly name: string,
  ) {}

  refusal(at: { xml: XmlElement; label?: string }, cause: string, remedy?: string): InputError {
    const line = `line ${lineAt(this.document.text, at.xml.start)}`;
    const place = [this.name, at.label, line].filter(Boolean).join(', ');
    return new InputError({ file: this.document.file, place, cause, remedy });
  }

  assume(reading: string): void {
    this.assumptions.add(`${this.name}: ${reading}.`);
  }

  uses(rule: RuleName, label: string): void {
    this.ruleUses.push({ rule, place: `${this.name}, ${label}` });
  }

  warn(reading: string): void {
    this.assume(reading);
    this.warnings.add(`${this.name}: ${reading}.`);
  }
}

/** An attribute's trimmed value. Undefined if it is absent or empty. */
export function attribute(element: XmlElement | undefined, name: string): string | undefined {
  return element?.attributes.get(name)?.trim() || undefined;
}

export function isTrue(element: XmlElement, name: string): boolean {
  return /^(true|1)$/i.test(attribute(element, name) ?? '');
}

/** The entries of an element's addData. */
export function vendorData(element: XmlElement | undefined): XmlElement[] {
  return children(element, 'addData').flatMap((list) => children(list, 'data'));
}

/**
 * Whether an addData entry's `handleUnknown` is `discard` or `preserve`, which means that other
 * tools need not understand it.
 */
export function mayIgnore(data: XmlElement): boolean {
  return /^(discard|preserve)$/.test(attribute(data, 'handleUnknown') ?? '');
}

/** The elements called `name` in the element's addData entries. */
export function vendorElements(element: XmlElement | undefined, name: string): XmlElement[] {
  return vendorData(element).flatMap((data) => child(data, name) ?? []);
}
