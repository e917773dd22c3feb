export { share, shortTime } from '../../../server/src/language/report/units';

export function grouped(value: number): string {
  return value.toLocaleString('en-US');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function duration(milliseconds: number): string {
  if (milliseconds < 1) return '< 1 ms';
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

/** Joins the parts that are there. */
export function joined(separator: string, ...parts: (string | false | 0 | undefined)[]): string {
  return parts.filter(Boolean).join(separator);
}
