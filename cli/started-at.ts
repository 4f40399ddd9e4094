/** A time limit is for the whole command, Node's own start included. */
export const STARTED_AT = Math.round(performance.timeOrigin);
