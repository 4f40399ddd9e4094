import { refusal } from '../shared/validate/faults/input-error.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'does not exist. Check the path.',
  EISDIR: 'is a folder. Name a file.',
  EEXIST: 'is a file. Name a folder.',
  ENOTDIR: 'has a file where a folder should be. Check the path.',
  EACCES: 'is not open to you. Check its permissions.',
  EPERM: 'is not open to you. Check its permissions.',
  EROFS: 'is on a read-only disk. Choose another place.',
  ENAMETOOLONG: 'is too long a name. Shorten it.',
};

/** Turns the file system's errors that come from a wrong path into bad input. */
export async function atPath<Result>(path: string, action: () => Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    const message = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw message ? refusal(message, path) : error;
  }
}
