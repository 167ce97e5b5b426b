const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

const ZONE_HOURS = new Map(
  Object.entries({
    ut: 0,
    utc: 0,
    gmt: 0,
    edt: -4,
    est: -5,
    cdt: -5,
    cst: -6,
    mdt: -6,
    mst: -7,
    pdt: -7,
    pst: -8,
  }),
);

const DATE_TIME =
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun) ?, ?)?(\d\d?) ([a-z]{3}) (\d{2,4}) (\d\d?):([0-5]\d)(?::([0-5]\d|60))? ?([+-]\d\d[0-5]\d|[a-z]{1,5})$/;

const LONGEST_DATE = 200;

export const isDateParameter = (name: string): boolean =>
  name === 'creation-date' || name === 'modification-date' || name === 'read-date';

/** RFC 5322 has four-digit years from 1900. */
export function isWritableDate(date: Date): boolean {
  const year = date.getUTCFullYear();
  return year >= 1900 && year <= 9999;
}

export const formatDate = (date: Date): string => date.toUTCString().replace('GMT', '+0000');

/** Reads an RFC 5322 date, with its obsolete zones and short years. */
export function parseDate(text: string | undefined): Date | undefined {
  if (text === undefined || text.length > LONGEST_DATE) return undefined;
  const match = DATE_TIME.exec(
    text
      .toLowerCase()
      .replace(/(?:\([^()]*\)|\s)+/g, ' ')
      .trim(),
  );
  if (!match) return undefined;
  const [, day, monthName = '', year = '', hour, minute, second = '0', zone = ''] = match;
  const month = MONTHS.indexOf(monthName);
  const local = new Date(
    Date.UTC(fullYear(year), month, Number(day), Number(hour), Number(minute)),
  );
  // Date.UTC rolls 31 February and hour 25 over instead of refusing them.
  if (local.getUTCMonth() !== month || local.getUTCDate() !== Number(day)) return undefined;
  const date = new Date(local.getTime() + (Number(second) - zoneMinutes(zone) * 60) * 1000);
  return isWritableDate(date) ? date : undefined;
}

function fullYear(digits: string): number {
  const year = Number(digits);
  if (digits.length === 4) return year < 1900 ? NaN : year;
  return year + (digits.length === 2 && year < 50 ? 2000 : 1900);
}

function zoneMinutes(zone: string): number {
  // RFC 5322 4.3: military zones, and names that it does not list, count as UTC.
  if (!/^[+-]/.test(zone)) {
    return zone === 'am' || zone === 'pm' ? NaN : (ZONE_HOURS.get(zone) ?? 0) * 60;
  }
  return (zone.startsWith('-') ? -1 : 1) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(3)));
}
