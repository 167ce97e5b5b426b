import { PassThrough, type Writable } from 'node:stream';

/** What the plugin uses of nodemailer's MimeNode. It is the same from version 6 to 10. */
export interface MimeNode {
  childNodes: MimeNode[];
  filename?: string | number | false;
  content?: unknown;
  contentType?: string;
  boundary?: string | false;
  disableFileAccess: boolean;
  disableUrlAccess: boolean;
  normalizeHeaderKey?: (key: string, value: string) => unknown;
  _raw: unknown;
  _headers: { key: string; value: unknown }[];
  setHeader(key: string, value: unknown): unknown;
  setRaw(raw: unknown): MimeNode;
  getTransferEncoding(): string | false;
  buildHeaders(): string;
  messageId(): string;
  stream(output: Writable, options: object, done: (error?: Error | null) => void): void;
}

export function allNodes(node: MimeNode): MimeNode[] {
  return [node, ...node.childNodes.flatMap(allNodes)];
}

/** The last value given for a header: an attachment's own `headers` come after nodemailer's. */
export function lastHeader(node: MimeNode, key: string): string | undefined {
  const given = node._headers.findLast((header) => header.key === key)?.value;
  const value =
    typeof given === 'object' && given !== null && 'value' in given ? given.value : given;
  return typeof value === 'string' && value.trim() !== '' ? value : undefined;
}

/** A node's bytes, without the transforms of other plugins: those may only run once. */
export function render(node: MimeNode): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    const output = new PassThrough();
    output
      .on('data', (chunk: Buffer) => chunks.push(chunk))
      .on('error', reject)
      .on('end', () => resolve(Buffer.concat(chunks)));
    node.stream(output, {}, (error) => (error ? reject(error) : output.end()));
  });
}
