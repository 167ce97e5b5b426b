import fc from 'fast-check';
import * as onNode from '../../src/platform/bytes';
import * as onWeb from '../../src/platform/bytes.web';
import { SEEDED } from '../support/arbitraries';

const bytes = fc.uint8Array();
const base64 = fc
  .tuple(fc.string({ unit: fc.constantFrom(...'AQz9+/-_ .') }), fc.constantFrom('', '=', '=='))
  .map((pair) => pair.join(''));
const plain = (value) => (typeof value === 'string' ? value : [...value]);

test.each([
  ['toByteString', bytes],
  ['fromByteString', bytes.map((each) => onNode.toByteString(each))],
  ['toUtf8', fc.string({ unit: 'binary' })],
  ['fromUtf8', fc.oneof(bytes, fc.constant(Uint8Array.of(0xef, 0xbb, 0xbf)))],
  ['toBase64', bytes],
  ['fromBase64', base64],
  ['joinBytes', fc.array(bytes)],
])('%s gives the same on the web as on Node', (name, input) => {
  fc.assert(
    fc.property(
      input,
      (value) => void expect(plain(onWeb[name](value))).toEqual(plain(onNode[name](value))),
    ),
    SEEDED,
  );
});
