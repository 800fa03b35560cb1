export const EXIT_NOTHING_PRODUCED = 1;
export const EXIT_WRONG_USAGE = 2;

/** Ends a command with a message and no stack trace: nothing could be produced. */
export class Failure extends Error {}

/** The command line itself is wrong. */
export class UsageError extends Failure {}
