import { PassThrough } from 'node:stream';
import { allNodes, type MimeNode } from './mime-node';

type NodeClass = new (
  type: false,
  options: Pick<MimeNode, 'disableFileAccess' | 'disableUrlAccess'>,
) => MimeNode;

/**
 * The message as the transport will write it. Streams, files and URLs can be read only once, so
 * each is read here and its bytes take its place, in the nodes and in the mail's own data.
 */
export async function finishedMessage(
  root: MimeNode,
  data: Record<string, unknown>,
): Promise<Buffer> {
  const contents = new Map<unknown, Buffer>();
  for (const node of allNodes(root)) {
    const key = node._raw ? '_raw' : 'content';
    const source = node[key];
    if (typeof source !== 'object' || source === null || ArrayBuffer.isView(source)) continue;
    // nodemailer would choose another encoding for bytes than it does for a stream.
    const encoding = key === 'content' && node.getTransferEncoding();
    if (encoding) node.setHeader('Content-Transfer-Encoding', encoding);
    const bytes = contents.get(source) ?? (await read(node, source));
    contents.set(source, bytes);
    node[key] = bytes;
  }
  // Transports that build no MIME read the streams from here.
  if (contents.size > 0) {
    for (const key of Object.keys(data)) data[key] = withContents(data[key], contents, 2);
  }
  return render(root);
}

/** Lets nodemailer do the reading, so that disableFileAccess and disableUrlAccess still hold. */
function read(node: MimeNode, source: unknown): Promise<Buffer> {
  const { disableFileAccess, disableUrlAccess } = node;
  return render(
    new (node.constructor as NodeClass)(false, { disableFileAccess, disableUrlAccess }).setRaw(
      source,
    ),
  );
}

/** A node's bytes, without the transforms of other plugins: those may only run once. */
function render(node: MimeNode): Promise<Buffer> {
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

/** A copy with each stream replaced by its bytes. The caller's own objects are never changed. */
function withContents(
  value: unknown,
  contents: ReadonlyMap<unknown, Buffer>,
  depth: number,
): unknown {
  if (contents.has(value)) return contents.get(value);
  if (depth === 0 || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withContents(item, contents, depth - 1));
  const { content, raw } = value as { content?: unknown; raw?: unknown };
  if (contents.has(raw)) return { ...value, raw: contents.get(raw) };
  return contents.has(content) ? { ...value, content: contents.get(content) } : value;
}
