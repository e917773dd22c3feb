const utf16 = (text) => Buffer.from(text, 'utf16le');

/** The ways in which people and their tools save a clean file. */
export const SAVED_FORMS = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16 BE': (text) => utf16(`\ufeffc 🙂\n${text}`).swap16(),
  'Latin-1 in a comment': (text) => Buffer.from(`c größe\n${text}`, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'mixed line ends': (text) => Buffer.from(text.replace(/\n/g, (_, at) => ['\n', '\r', '\r\n'][at % 3])),
  tabs: (text) => Buffer.from(text.replaceAll(' ', '\t')),
  'blank lines': (text) => Buffer.from(`\n${text.replaceAll('\n', ' \n\t\n')}`),
  'a comment above the header': (text) => Buffer.from(`c-----\nc\nc made by an encoder\n${text}`),
  'no final newline': (text) => Buffer.from(text.trimEnd()),
  'very long lines': (text) => Buffer.from(`c ${'x'.repeat(1_500_000)}\n${text.replace(' ', ' '.repeat(1_500_000))}`),
};
