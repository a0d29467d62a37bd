/** A wrong call or an unreadable file. The command prints the message and exits with 2. */
export class UsageError extends Error {}
