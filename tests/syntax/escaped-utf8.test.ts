import fc from 'fast-check';
import { decodeEscapedUtf8 } from '../../src/syntax/read/escaped-utf8';
import { SEEDED } from '../support/arbitraries';

const EDGES = '00 7f 80 8F 90 9f A0 BF C0 C1 C2 DF E0 ED EF F0 F4 F5 F8 FF G0 0'
  .split(' ')
  .map((digits) => `%${digits}`);

function reference(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}

test('it agrees with decodeURIComponent, on what it refuses too', () => {
  const piece = fc.oneof(
    fc.constantFrom(...EDGES, 'a', '%'),
    fc.string({ unit: 'binary', maxLength: 2 }).map(encodeURIComponent),
  );
  const overlongOrOutOfRange = [
    '%C0%80',
    '%E0%9F%BF',
    '%ED%A0%80',
    '%F0%8F%BF%BF',
    '%F4%90%80%80',
  ].map((text) => [[text]]);
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 4 }),
      (pieces) => decodeEscapedUtf8(pieces.join(''), '%') === reference(pieces.join('')),
    ),
    { ...SEEDED, numRuns: 10_000, examples: overlongOrOutOfRange },
  );
});
