import { button, tag } from './dom.js';

/**
 * `FEEDBACK_MS` is how long a button shows its confirmation. `KEEP_MS` is how long a download's
 * object URL stays valid.
 */
const FEEDBACK_MS = 1500;
const KEEP_MS = 60_000;

export function saveFile(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  tag('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

/**
 * Copies text with `execCommand`, since `navigator.clipboard` is unavailable when a CI server
 * serves the page over plain HTTP.
 */
function copy(text: string): boolean {
  const put = (event: ClipboardEvent): void => {
    event.clipboardData!.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', put);
  const isDone = document.execCommand('copy');
  document.removeEventListener('copy', put);
  return isDone;
}

export function copyButton(label: string, text: () => string): HTMLElement {
  const made = button({}, [label], () => {
    made.textContent = copy(text()) ? 'Copied' : 'The browser refused';
    setTimeout(() => (made.textContent = label), FEEDBACK_MS);
  });
  return made;
}
