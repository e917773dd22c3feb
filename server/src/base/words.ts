export function grouped(value: number | bigint): string {
  const digits = String(value);
  const first = digits.length % 3 || 3;
  return digits.slice(0, first) + digits.slice(first).replace(/.../g, ',$&');
}

export function powerOfTwo(exponent: number): string {
  return `2^${exponent}${exponent <= 40 ? ` = ${2 ** exponent}` : ''}`;
}

export function counted(count: number | bigint, noun: string): string {
  return `${grouped(count)} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

/** Shortens a user's text for a message and escapes what a terminal would act on or hide. */
export function quote(text: string, longest = 24): string {
  const short = text.length > longest ? `${text.slice(0, longest)}…` : text;
  return `'${short.replace(/[\p{C}\u00a0]/gu, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`)}'`;
}

/** A user's name as it is, unless it has such characters. */
export function printable(name: string): string {
  return /\p{C}/u.test(name) ? quote(name) : name;
}
