import { COMPANY_SECTIONS } from './companies.js';
import { FEATURE_SECTIONS } from './features.js';
import { PEER_SECTIONS } from './peers.js';
import { PUBLIC_SECTIONS } from './public-files.js';
import type { Section } from './section.js';

/** By the name in the page's markers and for `--only`, in the order in which they are measured. */
export const SECTIONS: Record<string, Section> = {
  ...COMPANY_SECTIONS,
  ...PUBLIC_SECTIONS,
  ...PEER_SECTIONS,
  ...FEATURE_SECTIONS,
};

/** The markers of the machine's description. */
export const MACHINE = 'machine';
