export function grouped(value: number): string {
  return value.toLocaleString('en-US');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function share(size: number, whole: number): string {
  if (whole === 0) return '100%';
  const percent = (100 * size) / whole;
  return `${percent.toFixed(percent > 0 && percent < 10 ? 1 : 0)}%`;
}

export function duration(milliseconds: number): string {
  if (milliseconds < 1) return '< 1 ms';
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function shortTime(milliseconds: number): string {
  const [unit, factor] = milliseconds < 0.001 ? ['ns', 1e6] : milliseconds < 1 ? ['µs', 1e3] : ['ms', 1];
  return `${Number((milliseconds * factor).toPrecision(2))} ${unit}`;
}

/** Joins the parts that are there. */
export function joined(separator: string, ...parts: (string | false | 0 | undefined)[]): string {
  return parts.filter(Boolean).join(separator);
}
