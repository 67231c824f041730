import { readFileSync } from 'node:fs';
import { jsonScript, Markup } from './markup.js';

const REPORT_FOLDER = new URL('../', import.meta.url);
const PACKAGE_CODE = new URL('../', REPORT_FOLDER);

function moduleName(file: URL): string {
  return `fbdmut/${file.href.slice(PACKAGE_CODE.href.length)}`;
}

/**
 * The browser's code, as tsc compiled it. Each module becomes a data URL in an import map, so that
 * the page is one file without a bundler in the build.
 */
export function browserScripts(): Markup {
  const main = new URL('browser/main.js', REPORT_FOLDER);
  const files = new Map([[moduleName(main), main]]);
  const imports: Record<string, string> = {};
  for (const [name, file] of files) {
    const code = readFileSync(file, 'utf8').replace(/ from '(\.[^']+)';/g, (_, path: string) => {
      const imported = new URL(path, file);
      files.set(moduleName(imported), imported);
      return ` from '${moduleName(imported)}';`;
    });
    imports[name] =
      `data:text/javascript;charset=utf-8;base64,${Buffer.from(code).toString('base64')}`;
  }
  const start = `<script type="module">import '${moduleName(main)}';</script>`;
  return new Markup(`${jsonScript('importmap', 'modules', { imports }).source}\n${start}`);
}

export function styleSheet(): Markup {
  const css = readFileSync(new URL('../assets/report.css', PACKAGE_CODE), 'utf8');
  return new Markup(`<style>\n${css}</style>`);
}
