import { HeaderError } from '../../src';

/** The HeaderError that an action throws. */
export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(HeaderError);
    return error;
  }
  throw new Error('Expected a HeaderError, but nothing was thrown.');
}
