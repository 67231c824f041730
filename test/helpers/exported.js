import ts from 'typescript';

const STRICT = {
  strict: true,
  noUnusedLocals: true,
  noEmit: true,
  skipLibCheck: true,
  types: [],
  lib: ['lib.es2022.d.ts'],
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
};

/** What the strict compiler says of the files. */
export function typeErrors(files) {
  const program = ts.createProgram(files, STRICT);
  return ts
    .getPreEmitDiagnostics(program)
    .map(
      (error) => `${error.file?.fileName}: ${ts.flattenDiagnosticMessageText(error.messageText)}`,
    );
}

export function importTypescript(source) {
  const code = ts.transpile(source, { target: STRICT.target, module: ts.ModuleKind.ES2022 });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

/** Runs a test on an exported module, and gives its outputs as `simulate` does, with -0 as 0. */
export function runModule(module, machine, { scans }) {
  let state = module.initialState();
  return scans.map((values) => {
    const inputs = machine.inputs.map(({ name, type }, i) => [
      name,
      type.family === 'bool' ? values[i] === 1 : values[i],
    ]);
    const result = module.scan(state, Object.fromEntries(inputs));
    state = result.state;
    return machine.outputs.map(({ name }) => plainValue(result.outputs[name]));
  });
}

export const plainValue = (value) => (typeof value === 'bigint' ? value : Number(value) + 0);
