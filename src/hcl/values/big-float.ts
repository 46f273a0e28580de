/** HCL computes with 512-bit binary floats. The value is `mantissa * 2 ** exponent`. */
export class BigFloat {
  constructor(
    readonly mantissa: bigint,
    readonly exponent: number,
  ) {}
}
