const SECONDS: Readonly<Record<string, number>> = {
  ms: 0.001,
  s: 1,
  m: 60,
  min: 60,
  h: 3600,
  d: 86_400,
};
const PART = /(\d+(?:\.\d+)?)\s*(ms|min|[smhd])[\s_]*/g;

/** Parses a plain number of seconds, or a duration such as `1h30m` or `T#90s`, into seconds. */
export function parseSeconds(text: string): number | undefined {
  const written = text
    .trim()
    .toLowerCase()
    .replace(/^t(ime)?#/, '');
  const duration = /^[\d.]+$/.test(written) ? `${written}s` : written;
  const parts = [...duration.matchAll(PART)];
  const total = parts.reduce((sum, [, count, unit]) => sum + Number(count) * SECONDS[unit], 0);
  return total > 0 && duration.replace(PART, '') === '' ? total : undefined;
}
