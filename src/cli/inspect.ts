import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { CONTENT_HEADERS } from '../attachment/content-headers';
import { readAttachment } from '../attachment/read-attachment';
import { checkMode } from '../headers/checks';
import { ContentDisposition } from '../headers/content-disposition';
import { ContentType } from '../headers/content-type';
import { count, placeOf } from '../lint/reporters/reporter';
import { holdsMail } from '../message/holds-mail';
import { MAX_BLOCK_BYTES } from '../message/limits';
import { startsWithField } from '../message/saved/mail-headers';
import { printable, printableJson, quote } from '../printable';
import type { Defect } from '../syntax/defects';
import type { Mode } from '../syntax/grammar';
import { splitFields } from '../syntax/header-block';
import { caretLines } from './carets';
import { EXIT, parseArguments, UsageError } from './command';
import { decodeSaved, describeFailure, readChunks, STANDARD_STREAM, statsOf } from './files';
import { inspectMessage, type MessageInspection } from './inspect-message';
import { runSettingsOf } from './lint-settings';
import { print } from './output';

export const help = `Usage: attachment-headers inspect [TEXT] [options]
       attachment-headers inspect FILE [options]

Decodes a header line, a header block or a bare field value, given as TEXT or on
standard input, and points at each defect. Defects do not change the exit code.
Given a whole message, as a FILE or on standard input, it lists the attachments.

Options:
  --mode MODE              mime (default), http or form-data
  --fallback-charset NAME  the charset of raw bytes that are not UTF-8
  --config PATH            the settings to use for a whole message, as for lint
  --no-config              use no settings file
  --json                   print the fields and defects as JSON
`;

const FLAGS = {
  mode: { type: 'string' },
  'fallback-charset': { type: 'string' },
  config: { type: 'string' },
  'no-config': { type: 'boolean' },
  json: { type: 'boolean' },
} as const;

type Inspection = Readonly<{ defects: readonly Defect[] }>;

const BARE_VALUE = /^\s*[\w.+"=?-]*(?:\/[\w.+-]+)?\s*(?:;|$)|^[^:\n]*=/;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, FLAGS);
  const [argument = STANDARD_STREAM] = positionals;
  if (positionals.length > 1) {
    throw new UsageError('inspect takes one argument. Put the header in single quotes.');
  }
  if (positionals.length === 0 && process.stdin.isTTY) {
    throw new UsageError(
      'inspect needs a header, as an argument or on standard input. See --help.',
    );
  }

  const mode = checkMode(values.mode);
  const input = await openInput(argument);
  if (mode === 'mime' && (await isWholeMessage(input.start))) {
    const result = await inspectMessage(input.all, runSettingsOf(values).settings);
    const { own, attachments, summary } = result;
    await print(
      values.json ? `${printableJson({ ...own, attachments, summary }, 2)}\n` : listing(result),
    );
    return EXIT.clean;
  }
  await input.close();

  const bytes = decodeSaved(input.start);
  if (bytes.length === 0) throw new UsageError('There is nothing to inspect: the input is empty.');
  if (/^[^\r\n]*\r[^\n]+$/.test(bytes.toString('latin1'))) {
    throw new UsageError(
      'The lines of the input end in a bare CR. Save it with CRLF or LF line ends.',
    );
  }
  const result = inspect(bytes, mode, values['fallback-charset']);
  await print(values.json ? `${printableJson(result, 2)}\n` : report(result, bytes));
  return EXIT.clean;
}

const LOOKS_LIKE_PATH = /^[^;=]+\.(?:eml|emlx|txt|log|mbox|gz)$/i;

interface Input {
  /** Enough for any header block. */
  readonly start: Buffer;
  readonly all: AsyncIterable<Buffer>;
  close(): Promise<unknown>;
}

async function openInput(argument: string): Promise<Input> {
  const isFile = argument === STANDARD_STREAM || statsOf(argument)?.isDirectory() === false;
  if (!isFile && LOOKS_LIKE_PATH.test(argument) && !argument.includes(': ')) {
    throw new UsageError(`${quote(argument)} is not a header, and not a path to a file.`);
  }
  const chunks = isFile ? readChunks(argument) : Readable.from([Buffer.from(argument.trimStart())]);
  const rest = chunks[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
  const read: Buffer[] = [];
  try {
    for (let length = 0, next; length <= 2 * MAX_BLOCK_BYTES && !(next = await rest.next()).done;) {
      read.push(Buffer.from(next.value));
      length += next.value.length;
    }
  } catch (error) {
    throw new UsageError(`${argument}: ${describeFailure(error)}`);
  }
  const start = Buffer.concat(read);
  async function* all(): AsyncGenerator<Buffer> {
    yield start;
    yield* rest;
  }
  return { start, all: all(), close: async () => rest.return?.() };
}

/** As opposed to one part's header block. What is no text is left to the walk, which names its kind. */
async function isWholeMessage(start: Buffer): Promise<boolean> {
  const text = decodeSaved(start).toString('latin1');
  const hasParts = /^Content-Type:\s*(?:multipart|message)\/[^]*?\n\r?\n\s*\S/im.test(
    text.slice(0, 20_000),
  );
  return (
    (hasParts && startsWithField(text)) ||
    /^(?:\x1f\x8b|\xd0\xcf|\[\d{4}-)/.test(text) ||
    holdsMail(start)
  );
}

function listing({ attachments, summary }: MessageInspection): string {
  const entries = attachments.map(({ part, line, messageNumber, defects, ...fields }) => {
    const codes = [...new Set(defects.map(({ code }) => code))].join(', ');
    const rows = table({ ...fields, defects: codes === '' ? undefined : codes }, '  ');
    return `${placeOf({ part, messageNumber })}, line ${line}\n${rows}\n`;
  });
  const { messages, errors, warnings } = summary;
  const verdict =
    errors + warnings === 0
      ? '"attachment-headers lint" finds no problems.'
      : `"attachment-headers lint" finds ${count(errors, 'error')} and ${count(warnings, 'warning')}.`;
  return `${entries.join('')}${count(attachments.length, 'attachment')} in ${count(messages, 'message')}. ${verdict}\n`;
}

function inspect(bytes: Buffer, mode: Mode, fallbackCharset: string | undefined): Inspection {
  const text = bytes.toString('latin1');
  // In HTTP a status line comes first; it is no field, and is passed over like any other.
  const fields = splitFields(text).filter(({ key }) => CONTENT_HEADERS.has(key));
  if (fields.length > 0 && mode === 'mime') return readAttachment(bytes, { fallbackCharset });

  const field = fields.find(({ key }) => key === 'content-disposition');
  if (!field && (fields.length > 0 || !BARE_VALUE.test(text.slice(0, 200)))) {
    const wanted =
      mode === 'mime'
        ? 'Content-Type, Content-Disposition or Content-Description'
        : 'Content-Disposition';
    throw new UsageError(`The input has no ${wanted} header before its first blank line.`);
  }
  const start = field?.valueStart ?? 0;
  const value = bytes.subarray(start, field ? start + field.value.length : undefined);
  const header =
    mode === 'mime' && /^\s*[\w-]+\//.test(text)
      ? ContentType.parse(value, { fallbackCharset })
      : ContentDisposition.parse(value, { mode, fallbackCharset });
  const { filename, type, parameters, encodings, defects } = header;
  const result = {
    filename,
    type,
    parameters,
    encodings,
    defects: defects.map((defect) => ({ ...defect, offset: start + defect.offset })),
  };
  return result;
}

function table(fields: object, indent = ''): string {
  const rows = flatten(fields);
  const width = Math.max(0, ...rows.map(([label]) => Math.min(label.length, 30)));
  return rows
    .map(([label, value]) => `${printable(`${indent}${label.padEnd(width)}  ${value}`)}\n`)
    .join('');
}

function report({ defects, ...fields }: Inspection, bytes: Buffer): string {
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  return `${table(fields)}\n${defects.length === 0 ? 'No defects.\n' : defects.map((defect) => caretLines(bytes, encoding, defect)).join('')}`;
}

function flatten(fields: object, prefix = ''): [label: string, value: string][] {
  return Object.entries(fields).flatMap(
    ([key, value]: [string, string | number | object | undefined]): [string, string][] => {
      if (value === undefined) return [];
      if (value instanceof Date) return [[prefix + key, value.toISOString()]];
      return typeof value === 'object'
        ? flatten(value, `${prefix}${key}.`)
        : [[prefix + key, String(value)]];
    },
  );
}
