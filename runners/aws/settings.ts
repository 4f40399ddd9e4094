/** What the deployer decides. The construct hands it to each function in an environment variable. */
export interface Settings {
  bucket: string;
  stateMachineArn: string;
  /** Parts solved at once in one run. */
  concurrency: number;
  /** The functions' timeout. */
  stepSeconds: number;
  uploadSeconds: number;
  nightlySeconds: number;
  /** The nightly runs start spread over at most this long. */
  nightlyWindowSeconds: number;
  caps: { timeLimit: number; steps: number; parts: number; bytes: number };
}

export const SETTINGS_VARIABLE = 'SHIFTMILL_SETTINGS';

/** A round adds 18 events to an execution's history, which holds 25,000. This leaves two fifths of them for retries. */
export const MOST_ROUNDS = 800;

/** The Map's output has a line for each failed part, and must stay within a state's 256 KiB. */
export const MOST_PARTS = 2000;

/** The names of errors that trying again cannot help. */
export const FINAL_ERRORS = { badInput: 'BadInput', partFailed: 'PartFailed' } as const;
