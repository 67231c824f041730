import type { Task } from '../diagram/project.js';
import { children, type XmlElement } from '../files/xml.js';
import { parseDuration } from '../st/literal.js';
import { attribute, vendorElements } from './place.js';

const CLOCK = /^(\d+):(\d+):(\d+(?:\.\d+)?)$/;
const XSD_DURATION = /^P(?:(\d+D))?T?((?:\d+(?:\.\d+)?[HMS])*)$/;

export function readTask(xml: XmlElement): Task {
  const periodMs = periodOf(xml);
  const listed = children(xml, 'pouInstance');
  return {
    name: attribute(xml, 'name') ?? '',
    pous: listed.map(typeOfInstance),
    instances: listed.map((one) => (attribute(one, 'name') ?? '').split(':')[0]),
    ...(periodMs && periodMs > 0 && { periodMs }),
  };
}

/**
 * The name of the program that a `pouInstance` runs. TwinCAT gives the instance that same name, and
 * PC WORX names it `instance:program`.
 */
export function typeOfInstance(instance: XmlElement): string {
  const name = attribute(instance, 'name') ?? '';
  if (name.includes(':')) return name.slice(name.indexOf(':') + 1);
  return attribute(instance, 'typeName') ?? attribute(instance, 'type') ?? name;
}

/** The task's period. Undefined if an event starts the task, or if its period is a variable. */
function periodOf(task: XmlElement): number | undefined {
  const [settings] = vendorElements(task, 'TaskSettings');
  const interval = attribute(settings, 'Interval');
  if (interval === undefined) return parseInterval(attribute(task, 'interval') ?? '');
  if ((attribute(settings, 'KindOfTask') ?? 'Cyclic') !== 'Cyclic') return undefined;
  const unit = attribute(settings, 'IntervalUnit')?.replace(/[µμ]/, 'u') ?? 'ms';
  return parseDuration(interval) ?? parseDuration(interval + unit);
}

function parseInterval(text: string): number | undefined {
  const clock = CLOCK.exec(text);
  if (clock) return parseDuration(`${clock[1]}h${clock[2]}m${clock[3]}s`);
  return parseDuration(text.replace(XSD_DURATION, '$1$2'));
}
