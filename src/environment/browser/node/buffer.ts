// Stands in for `node:buffer` in a browser, as far as comparing bytes goes.

export class Buffer {
  private constructor(private readonly bytes: Uint8Array) {}

  static from(buffer: ArrayBufferLike, offset: number, length: number): Buffer {
    return new Buffer(new Uint8Array(buffer, offset, length));
  }

  equals({ bytes }: Buffer): boolean {
    return bytes.length === this.bytes.length && bytes.every((byte, index) => byte === this.bytes[index]);
  }
}
