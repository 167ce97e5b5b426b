import { extensions, types } from 'mime-types';
import { mediaTypeOf } from '../../dist';
import { extensionsOfType } from '../../src/attachment/media-types';

test('the built table gives every extension the type that mime-types gives it', () => {
  const found = Object.keys(types).map((extension) => [
    extension,
    mediaTypeOf(`a.${extension.toUpperCase()}`),
  ]);
  expect(Object.fromEntries(found)).toEqual({ ...types });
});

test('every type has its extensions', () => {
  expect(Object.keys(extensions).map(extensionsOfType)).toEqual(Object.values(extensions));
});

test.each(['', 'pdf', '.pdf', 'a.', 'a.nope', 'a.constructor', 'a.jpg, jpeg'])(
  '%j has no known type',
  (name) => {
    expect(mediaTypeOf(name)).toBe('application/octet-stream');
  },
);
