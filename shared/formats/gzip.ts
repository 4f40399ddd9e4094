import { sum } from '../model/arithmetic.js';
import { InputError, unreadableFile } from '../validate/faults/input-error.js';
import { checkBytes, LIMITS } from '../validate/limits.js';

export const isGzip = ([first, second]: Uint8Array): boolean => first === 0x1f && second === 0x8b;

const streamOf = (bytes: Uint8Array): ReadableStream => new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();

export async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  // The trailer gives the size, but it may lie, so the bytes are counted as well.
  const declared =
    bytes.length >= 18 ? new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true) : 0;
  const isPlausible = declared <= MOST_SHRINKAGE * bytes.length;
  checkBytes(isPlausible ? declared : 0, LIMITS.fileBytes, 'is cut short, or unpacks to');
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of streamOf(bytes).pipeThrough<Uint8Array>(new DecompressionStream('gzip'))) {
      checkBytes((size += chunk.length), LIMITS.fileBytes, 'unpacks to');
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof InputError ? error : unreadableFile('is gzipped, but damaged or cut short. Pack it again.');
  }
  return joinBytes(chunks);
}

/** Deflate shrinks nothing further than this. */
const MOST_SHRINKAGE = 1032;

export async function gzip(text: string): Promise<Uint8Array> {
  const packed = streamOf(new TextEncoder().encode(text)).pipeThrough(new CompressionStream('gzip'));
  return new Uint8Array(await new Response(packed).arrayBuffer());
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(sum(chunks.map((chunk) => chunk.length)));
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}
