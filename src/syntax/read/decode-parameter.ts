import { comparable } from '../grammar';
import { decodeExtended } from './decode-extended';
import { decodeWords, holdsEncodedWord } from './decode-words';
import { NO_SECTION, plainReading, type RawParameter, type Reading } from './raw-parameter';
import type { Source } from './source';

/** Every appearance of one parameter in a header, in order. */
export type Forms = [RawParameter, ...RawParameter[]];

/**
 * Decodes one parameter. As in Thunderbird, `x*` beats sections, which beat plain `x`; a form
 * that cannot be decoded yields to the next; and of two duplicates the first wins.
 */
export function decodeParameter(source: Source, forms: Forms): Reading {
  const first = forms[0];
  if (forms.length === 1 && first.section === NO_SECTION) return decodeWhole(source, first);

  let extended: RawParameter | undefined;
  let plain: RawParameter | undefined;
  const sections: RawParameter[] = [];
  for (const form of forms) {
    if (form.section !== NO_SECTION) sections.push(form);
    else if (form.isExtended) extended = firstOf(source, extended, form);
    else plain = firstOf(source, plain, form);
  }

  if (sections.length === forms.length) return decodeSections(source, forms);

  const fromExtended = extended && decodeWhole(source, extended);
  // In HTTP a plain stand-in beside the extended value is the recommended form.
  if (
    source.mode === 'http' &&
    fromExtended &&
    rank(fromExtended) === SOUND &&
    !(plain && plain.rawAt >= 0)
  ) {
    return fromExtended;
  }

  const readings = [
    fromExtended,
    sections.length > 0 ? decodeSections(source, sections as Forms) : undefined,
    plain && decodeWhole(source, plain),
  ].filter((reading) => reading !== undefined);
  const best = readings.reduce((chosen, next) => (rank(next) > rank(chosen) ? next : chosen));
  if (readings.length > 1 && source.mode === 'mime') {
    const isOtherForm = (form: RawParameter): boolean =>
      form.isPlain !== first.isPlain ||
      (form.section === NO_SECTION) !== (first.section === NO_SECTION);
    const differ = readings.some((reading) => reading.text !== best.text);
    source.report(
      'ambiguous-parameter',
      (forms.find(isOtherForm) ?? first).start,
      first.name,
      differ,
    );
  }
  return best;
}

const SOUND = 2;
const rank = ({ text, isSound }: Reading): number => (text === '' ? 0 : isSound ? SOUND : 1);

function firstOf(
  source: Source,
  earlier: RawParameter | undefined,
  form: RawParameter,
): RawParameter {
  if (!earlier) return form;
  const differs = comparable(form.name, earlier.value) !== comparable(form.name, form.value);
  source.report('duplicate-parameter', form.start, form.name, differs);
  return earlier.hasValue ? earlier : form;
}

function decodeWhole(source: Source, form: RawParameter): Reading {
  if (!form.isExtended) return decodePlain(source, form, form.value, form.rawAt);
  if (source.mode === 'form-data') source.repaired('extended-in-form-data', form.start, form.name);
  return decodeStarred(source, form, [form]);
}

/** A value with a star on its name. Without a charset it may be encoded-words instead, as most readers take it. */
function decodeStarred(source: Source, first: RawParameter, sections: Forms): Reading {
  if (source.mode === 'mime' && !HAS_PREFIX.test(first.value)) {
    const value = joinValues(sections);
    if (holdsEncodedWord(value)) {
      source.repaired('missing-charset', first.valueStart, first.name);
      return decodePlain(source, first, value, firstRawAt(sections));
    }
  }
  return decodeExtended(source, first, sections);
}

const HAS_PREFIX = /^[^'=]*'/;
const joinValues = (sections: Forms): string => sections.map(({ value }) => value).join('');
const firstRawAt = (sections: Forms): number =>
  sections.find(({ rawAt }) => rawAt >= 0)?.rawAt ?? -1;

function decodePlain(
  source: Source,
  { name, valueStart }: RawParameter,
  value: string,
  rawAt: number,
): Reading {
  const text = rawAt < 0 ? value : source.decodeRaw(value, rawAt, name);
  if (source.mode === 'form-data') {
    return plainReading(text.replace(/%(?:22|0D|0A)/g, decodeURIComponent));
  }
  // A boundary is compared byte for byte, whatever it looks like.
  if (source.mode === 'http' || !text.includes('=?') || name === 'boundary') {
    return plainReading(text);
  }
  const reading = decodeWords(source, text, { offset: valueStart, parameter: name });
  if (reading) source.repaired('encoded-word-in-parameter', valueStart, name);
  return reading ?? plainReading(text);
}

function decodeSections(source: Source, written: Forms): Reading {
  const sections = written.every((form, index) => form.section === index)
    ? written
    : putInOrder(source, written);
  const first = sections[0];
  const reading = sections.some((section) => section.isExtended)
    ? decodeStarred(source, first, sections)
    : decodePlain(source, first, joinValues(sections), firstRawAt(sections));
  return first.section === 0 ? reading : { ...reading, isSound: false };
}

/** Sorts sections by number, drops repeats, and stops at a gap. */
function putInOrder(source: Source, written: Forms): Forms {
  const byNumber = new Map<number, RawParameter>();
  let [lowest] = written;
  let highest = lowest;
  let misplaced: RawParameter | undefined;
  for (const form of written) {
    const earlier = byNumber.get(form.section);
    if (earlier) {
      source.report('duplicate-section', form.start, form.name, earlier.value !== form.value);
      // From here on the sections belong to a second value, which must not be mixed into the first.
      if (earlier.value !== form.value) break;
      continue;
    }
    byNumber.set(form.section, form);
    if (form.section < lowest.section) lowest = form;
    if (form.section < highest.section) misplaced ??= form;
    else highest = form;
  }
  if (misplaced) source.repaired('section-order', misplaced.start, misplaced.name);

  const ordered: Forms = [lowest];
  byNumber.delete(lowest.section);
  for (let next; (next = byNumber.get(lowest.section + ordered.length));) {
    ordered.push(next);
    byNumber.delete(next.section);
  }
  const [afterGap] = lowest.section > 0 ? ordered : byNumber.values();
  if (afterGap) source.guessed('missing-section', afterGap.start, afterGap.name);
  return ordered;
}
