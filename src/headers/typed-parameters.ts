import { parseHeader, type ParsedHeader } from '../syntax/read/parse-header';
import type { SourceOptions } from '../syntax/read/source';
import { isDateParameter, parseDate } from './dates';

export function parseSize(text: string | undefined): number | undefined {
  const size = text !== undefined && /^\d+$/.test(text) ? Number(text) : NaN;
  return Number.isSafeInteger(size) ? size : undefined;
}

/** Parses Content-Disposition, whose size and dates have a grammar of their own. */
export function parseDisposition(text: string, options: SourceOptions): ParsedHeader {
  const parsed = parseHeader('Content-Disposition', text, options);
  for (const { name, reading, forms } of parsed.parameters) {
    const isBadSize = name === 'size' && parseSize(reading.text) === undefined;
    if (isBadSize || (isDateParameter(name) && !parseDate(reading.text))) {
      const offset = parsed.wasEncoded ? 0 : forms[0].valueStart;
      parsed.defects.push({
        code: isBadSize ? 'invalid-size' : 'invalid-date',
        offset,
        parameter: name,
        isGuess: false,
      });
    }
  }
  return parsed;
}
