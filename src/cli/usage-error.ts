/** A fault in how the command was called or where it runs. It is shown without a stack. */
export class UsageError extends Error {}
