/** What each function may do in the bucket. None may delete, and none may write an upload. */
import { KUDOS_FILE, LATEST_FILE, PUBLISHED, RESULTS, STATUS_FILE, UPLOADS, WORK } from '../runners/aws/layout.js';

const STATUSES = `${RESULTS}*/${STATUS_FILE}`;
const POINTERS = `${RESULTS}*/${LATEST_FILE}`;
const KUDOS = `${RESULTS}*/${KUDOS_FILE}`;
const ALL_UPLOADS = `${UPLOADS}*`;
const ALL_WORK = `${WORK}*`;
const ALL_RESULTS = `${RESULTS}*`;

/** Patterns of keys. Whatever a function may read it may also list, which is how it tells a missing object. */
export interface Access {
  read: string[];
  write: string[];
}

export const ACCESS = {
  'on-upload': { read: [ALL_UPLOADS, STATUSES], write: [] },
  'on-night': { read: [ALL_UPLOADS, STATUSES, POINTERS], write: [] },
  validate: {
    read: [ALL_UPLOADS, POINTERS, `${RESULTS}*/schedule.json`, KUDOS, `${PUBLISHED}*`],
    write: [ALL_WORK, STATUSES],
  },
  partition: { read: [ALL_WORK], write: [ALL_WORK] },
  solve: { read: [`${WORK}*/task-*`], write: [`${WORK}*/result-*`] },
  merge: { read: [ALL_WORK], write: [`${WORK}*/draft`, `${WORK}*/values`, `${WORK}*/ideals`] },
  check: { read: [ALL_WORK], write: [`${WORK}*/result`] },
  write: { read: [`${WORK}*/result`, STATUSES, POINTERS, KUDOS], write: [ALL_RESULTS] },
  'record-failure': { read: [STATUSES, POINTERS], write: [STATUSES] },
} satisfies Record<string, Access>;

/** Also the name of the function's file in `functions/`. */
export type FunctionName = keyof typeof ACCESS;
