import { extname, parse } from 'node:path';
import type { Settings } from '../diagram/settings.js';
import type { DiagramSubject, EventSubject, Subject } from './subject.js';

/** Reads a PLCopen XML file, or an IEC 61499 `.fbt` file, and lowers it to a Machine. */
export function loadSubject(file: string, settings: Settings = {}): Promise<Subject> {
  const load = extname(file).toLowerCase() === '.fbt' ? loadEvents : loadDiagram;
  return load(file, settings);
}

async function loadDiagram(file: string, given: Settings): Promise<DiagramSubject> {
  const [{ readPlcopen }, { lowerProgram }] = await Promise.all([
    import('../formats/plcopen/read.js'),
    import('../lowering/lower.js'),
  ]);
  const document = readPlcopen(file, given);
  const { project, settings, files } = document;
  const program = lowerProgram(project, settings);
  const { machine, state, assumptions, warnings, unmutated } = program;
  return {
    language: 'diagram',
    name: parse(file).name,
    file,
    files,
    settings,
    machine,
    blocks: program.network.blocks.length,
    state,
    assumptions,
    warnings,
    unmutated,
    program,
    document,
  };
}

async function loadEvents(file: string, settings: Settings): Promise<EventSubject> {
  const { loadEventProgram } = await import('../iec61499/load.js');
  const program = loadEventProgram(file, settings);
  const { files, machine, blocks, state, assumptions, warnings, unmutated } = program;
  return {
    language: 'events',
    name: parse(file).name,
    file,
    files,
    settings,
    machine,
    blocks,
    state,
    assumptions,
    warnings,
    unmutated,
    program,
  };
}
