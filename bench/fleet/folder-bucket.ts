import { writeFile } from 'node:fs/promises';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Bucket, ObjectDetails, ObjectRef, ObjectVersion } from '../runners/aws/bucket.js';

/** As much of a bucket as one run needs, in a local folder. With one writer, every condition holds. */
export class FolderBucket implements Bucket {
  constructor(private readonly folder: string) {}

  async head({ key }: ObjectRef): Promise<ObjectDetails | undefined> {
    const found = statSync(join(this.folder, key), { throwIfNoEntry: false });
    return (
      found && {
        key,
        etag: 'local',
        size: found.size,
        modifiedAt: found.mtimeMs,
        metadata: JSON.parse(process.env.UPLOAD_METADATA ?? '{}'),
      }
    );
  }

  async get({ key }: ObjectRef): Promise<{ body: Uint8Array; etag: string } | undefined> {
    const path = join(this.folder, key);
    return existsSync(path) ? { body: readFileSync(path), etag: 'local' } : undefined;
  }

  async put(key: string, body: Uint8Array | string): Promise<ObjectVersion> {
    mkdirSync(dirname(join(this.folder, key)), { recursive: true });
    writeFileSync(join(this.folder, key), body);
    return { key, etag: 'local' };
  }

  async putStream(key: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
    await this.put(key, '');
    await writeFile(join(this.folder, key), chunks);
  }

  /** A run lists only what has been published. */
  async *objects(): AsyncIterable<never> {}

  retire(): never {
    throw new Error('No step of a run retires anything.');
  }

  folders(): never {
    throw new Error('No step of a run lists folders.');
  }
}
