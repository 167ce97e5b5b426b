import { once } from 'node:events';
import { printable } from '../printable';

/** Waits for a slow reader, so that output never piles up in memory. */
export async function print(
  output: string | Buffer,
  stream: NodeJS.WriteStream = process.stdout,
): Promise<void> {
  if (output.length > 0 && !stream.write(output)) await once(stream, 'drain');
}

export function printError(message: string): void {
  process.stderr.write(`attachment-headers: ${printable(message)}\n`);
}

export function hasColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return stream.isTTY && TERM !== 'dumb';
}
