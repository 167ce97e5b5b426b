import fc from 'fast-check';
import { ContentDisposition } from '../../src';
import { readUsualDisposition } from '../../src/headers/usual-disposition';
import { anyName, brokenValue, SEEDED } from '../support/arbitraries';

const written = fc
  .tuple(
    anyName.map((name) => name.slice(0, 12).toWellFormed()).filter((name) => name.trim()),
    fc.constantFrom('mime', 'http'),
  )
  .map(([name, mode]) => ContentDisposition.attachment(name).format({ mode }));

test.each(['mime', 'http'])('in %s the short cut reads what the full parser reads', (mode) => {
  let taken = 0;
  const summary = ({ type, parameters, encodings, defects }) => [
    type,
    { ...parameters },
    { ...encodings },
    defects,
  ];
  fc.assert(
    fc.property(fc.oneof(written, brokenValue('attachment', 'inline')), (value) => {
      if (!readUsualDisposition(value, mode)) return;
      taken++;
      // A space in front changes no meaning, and is not usual.
      expect(summary(ContentDisposition.parse(value, { mode }))).toEqual(
        summary(ContentDisposition.parse(` ${value}`, { mode })),
      );
    }),
    { ...SEEDED, numRuns: 3000 },
  );
  expect(taken).toBeGreaterThan(100);
});
