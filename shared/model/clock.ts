/** The only place where scheduling code reads the clock, so it is easy to find all that can make two runs differ. */

/** Milliseconds since 1970. Threads and Lambdas agree on it, so a deadline can be handed from one to another. */
export const timeNow = (): number => Date.now();

/** How many milliseconds some work takes, more finely than `timeNow` could tell. */
export function timeTaken(work: () => void): number {
  const began = performance.now();
  work();
  return performance.now() - began;
}
