/** A section needs a file or a program that is not here. It is skipped, and that is no failure. */
export class Unavailable extends Error {}
