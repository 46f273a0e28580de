/** Why one line of a crontab cannot be imported. The message never quotes a command or a value, which may be secret. */
export class LineError extends Error {}
