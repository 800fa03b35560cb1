/** RTCM's fields: any number of bits, the highest first. Past the end it reads zeros. */
export class BitReader {
  constructor(
    private readonly bytes: Uint8Array,
    private at = 0,
  ) {}

  get isPastEnd(): boolean {
    return this.at > 8 * this.bytes.length;
  }

  skip(bits: number): this {
    this.at += bits;
    return this;
  }

  unsigned(bits: number): number {
    let value = 0;
    for (const end = this.at + bits; this.at < end;) {
      const left = 8 - (this.at & 7);
      const taken = Math.min(left, end - this.at);
      value = value * (1 << taken) + ((this.bytes[this.at >> 3] >> (left - taken)) & ((1 << taken) - 1));
      this.at += taken;
    }
    return value;
  }

  /** Two's complement. The most negative value means "missing", and gives NaN. */
  signed(bits: number): number {
    const [value, half] = [this.unsigned(bits), 2 ** (bits - 1)];
    return value < half ? value : value === half ? NaN : value - 2 * half;
  }

  /** The places of a mask's set bits, from 1. */
  mask(bits: number): number[] {
    const places: number[] = [];
    for (let place = 1; place <= bits; place++) if (this.unsigned(1)) places.push(place);
    return places;
  }

  /** A count of characters, then the characters. Any that is not printable ASCII becomes a space. */
  text(): string {
    const codes = Array.from({ length: this.unsigned(8) }, () => this.unsigned(8));
    return String.fromCharCode(...codes)
      .replace(/[^ -~]/g, " ")
      .trim();
  }
}
