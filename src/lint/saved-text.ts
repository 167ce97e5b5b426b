import { notAMessage } from './not-mail';

type Utf16 = 'utf-16le' | 'utf-16be';

const PREAMBLE = /^(?:\xef\xbb\xbf)*(?:[ \t]*\r?\n)*/;

/** The length of the byte-order mark and blank lines at the start of a text of bytes. */
export const preambleLength = (text: string): number => PREAMBLE.exec(text)?.[0].length ?? 0;

/** Undoes what an editor or PowerShell did to a short text: UTF-16, a mark, blank lines on top. */
export function decodeSaved(bytes: Buffer): Buffer {
  const utf16 = detectUtf16(bytes);
  const decoded = utf16 ? Buffer.from(new TextDecoder(utf16).decode(bytes)) : bytes;
  return decoded.subarray(preambleLength(decoded.toString('latin1', 0, 4096)));
}

/** By the byte-order mark, or by the zero bytes in the ASCII that mail starts with. */
export function detectUtf16(head: Buffer): Utf16 | undefined {
  const start = head.toString('latin1', 0, 6);
  if (/^(?:\xff\xfe(?!\0\0)|(?:[^\0]\0){3})/.test(start)) return 'utf-16le';
  return /^(?:\xfe\xff|(?:\0[^\0]){3})/.test(start) ? 'utf-16be' : undefined;
}

export async function* decodeUtf16(
  chunks: AsyncIterable<Buffer>,
  encoding: Utf16,
): AsyncGenerator<Buffer> {
  // Fatal, and with the mark kept, so that encoding the text again gives the same bytes.
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const decode = (chunk?: Buffer): Buffer => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw notAMessage(
        'it starts as UTF-16 but is not valid UTF-16 throughout. Save it again as UTF-8.',
      );
    }
  };
  for await (const chunk of chunks) yield decode(chunk);
  yield decode();
}

export function utf16Encoder(encoding: Utf16): (bytes: Buffer) => Buffer {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  return (bytes) => {
    const encoded = Buffer.from(decoder.decode(bytes, { stream: true }), 'utf16le');
    return encoding === 'utf-16be' ? encoded.swap16() : encoded;
  };
}
