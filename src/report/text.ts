/** The HTML report's scripts use these functions in the browser, so this file must import nothing. */

/**
 * Formats a count with commas between thousands, whatever the locale. A fraction, such as a mean,
 * keeps one decimal.
 */
export function amount(value: number): string {
  if (value > Number.MAX_SAFE_INTEGER) return value.toExponential(2);
  return value.toFixed(Number.isInteger(value) ? 0 : 1).replace(/\B(?=(\d{3})+\b)/g, ',');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${amount(count)} ${count === 1 ? noun : plural}`;
}

/**
 * Replaces line breaks and control characters with a space, so that text cannot break a line or
 * control a terminal.
 */
export function plainText(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\uFFFE\uFFFF]+/gu, ' ');
}

/** Breaks text into lines that fit: after a space or punctuation, and failing that anywhere. */
export function wrapWords(text: string, fits: (line: string) => boolean): string[] {
  const pieces = text
    .split(/(?<=[ _/-])(?![_% ])/)
    .flatMap((word) => (fits(word.trimEnd()) ? [word] : [...word]));
  const lines = [''];
  for (const piece of pieces) {
    const last = lines.length - 1;
    if (lines[last] === '' || fits((lines[last] + piece).trimEnd())) lines[last] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trim());
}
