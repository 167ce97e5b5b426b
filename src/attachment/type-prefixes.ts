/** In the table of media types one capital stands for each of these, which makes bundles smaller. */
const PREFIXES = {
  O: 'application/vnd.openxmlformats-officedocument.',
  V: 'application/vnd.',
  X: 'application/x-',
  A: 'application/',
  I: 'image/',
  S: 'audio/',
  T: 'text/',
  F: 'video/',
};

export function shortenType(type: string): string {
  const entry = Object.entries(PREFIXES).find(([, prefix]) => type.startsWith(prefix));
  return entry ? type.replace(entry[1], entry[0]) : type;
}

export const expandType = (short: string): string =>
  short.replace(/^[A-Z]/, (letter) => PREFIXES[letter as keyof typeof PREFIXES]);
