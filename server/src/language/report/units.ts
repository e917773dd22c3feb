export function share(size: number, whole: number): string {
  if (whole === 0) return '100%';
  const percent = (100 * size) / whole;
  return `${percent.toFixed(percent > 0 && percent < 10 ? 1 : 0)}%`;
}

export function shortTime(milliseconds: number): string {
  const [unit, factor] = milliseconds < 0.001 ? ['ns', 1e6] : milliseconds < 1 ? ['µs', 1e3] : ['ms', 1];
  return `${Number((milliseconds * factor).toPrecision(2))} ${unit}`;
}
