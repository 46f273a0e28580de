/** The first place at which a text stops being HCL or JSON. The message never quotes a value. */
export class HclSyntaxError extends Error {
  constructor(
    message: string,
    readonly start: number,
    readonly end: number,
    readonly help?: string,
  ) {
    super(message);
  }
}
