import { keyOf, standardName } from '../charsets';

/**
 * The codes that iconv-lite writes but that CPython or GMime refuse, or read as other characters:
 * vendors' extensions, and codes on which the published tables disagree. Each entry is a code or
 * a range of codes, in hex. The interop tests sweep every charset against both readers.
 */
const DISPUTED: Readonly<Record<string, string | undefined>> = {
  shiftjis: '5c 7e 80 8160-8161 817c 8191-8192 81ca 8540-87ff eb00-ffff',
  eucjp: 'a1c2 a1dd a1f1-a1f2 a2cc a900-afff f500-ffff 8fa2b7',
  euckr: '8100-a0ff a4d4 fe00-ffff',
  gb2312: '80 8100-a0ff a1a4 a1aa a2a1-a2b0 a2e3 a6d9-a6ff a8bb-a8c0 aa00-afff f800-ffff',
  gbk: '80 a2e3 a8bc a8bf a989-a995 fe50-feff',
  gb18030: 'a8bc 82359037-82359134 84318236-84318335',
  big5: '8100-a0ff a145 a14e a1c2 a1e3 a1f2-a1f3 a241-a242 a244 a246-a247 a3c0-a3ff c6a1-c8ff f9d6-ffff',
  big5hkscs:
    '877a-87df a145 a14e a15a a1c2-a1c3 a1c5 a1e3 a1f2-a1f3 a1fe-a242 a244 a246-a247 a3c0-a3ff c6cf c6d3 c6d5 c6d7 c6df fb48 fbf9 fc6c fe52',
  koi8ru: '93 96-99 9b-9d 9f',
  macintosh: 'bd c6 db',
  windows1255: 'ca',
};

/** Under these labels every reader takes the vendor's superset. */
const SUPERSETS = /^(?:windows949|windows31j|xgbk)$/;

/** The standards' own codes have no ASCII or C1 byte after the first. */
const EUC = /^(?:euckr|gb2312)$/;

/** Gives a test for the bytes of one character: whether readers would disagree on it. */
export function disputedIn(label: string): (bytes: Uint8Array) => boolean {
  const family = familyOf(label);
  const ranges = (DISPUTED[family]?.split(' ') ?? []).map((range) =>
    range.split('-').map((code) => parseInt(code, 16)),
  );
  const isEuc = EUC.test(family);
  return (bytes) => {
    const code = bytes.reduce((sum, byte) => sum * 256 + byte, 0);
    return (
      ranges.some(([first = 0, last = first]) => code >= first && code <= last) ||
      (isEuc && (bytes[1] ?? 0xa1) < 0xa1)
    );
  };
}

/** The key in DISPUTED for a label, which may be one of a charset's many aliases. */
function familyOf(label: string): string {
  const key = keyOf(label);
  if (SUPERSETS.test(key)) return key === 'xgbk' ? 'gbk' : '';
  if (Object.hasOwn(DISPUTED, key)) return key;
  const name = keyOf(standardName(label) ?? '');
  // Browsers read the aliases of GB 2312 as GBK. Other readers do not.
  return name === 'gbk' ? 'gb2312' : name;
}
