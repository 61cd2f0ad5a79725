import { checkPacketSize } from '../protocol/reader';

const HEADER_BYTES = 8;

/** The packet is `bytes` from `start` to `end`, and `bytes[0]` is at `base` in the stream. The bytes are reused afterwards. */
type PacketVisitor = (time: number, bytes: Uint8Array, start: number, end: number, base: number) => void;

/** Cuts a stream that arrives in pieces into its records: a time, a length and a packet. */
export class RecordSplitter {
  /** The start of a record that is not yet whole. */
  private held = new Uint8Array(1 << 16);
  private heldBytes = 0;
  private needed = HEADER_BYTES;
  private position = 0;

  constructor(private readonly visit: PacketVisitor) {}

  get isInsideRecord(): boolean {
    return this.heldBytes > 0;
  }

  /** Throws at an impossible length, since the next record cannot be found without it. */
  push(piece: Uint8Array): void {
    let rest = piece;
    while (this.heldBytes > 0 && rest.length > 0) {
      const part = rest.subarray(0, this.needed - this.heldBytes);
      rest = rest.subarray(part.length);
      this.hold(part);
      if (this.heldBytes === this.needed) this.split(this.held.subarray(0, this.needed));
    }
    if (rest.length > 0) this.split(rest);
  }

  private split(bytes: Uint8Array): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const { visit, position } = this;
    let at = 0;
    this.needed = HEADER_BYTES;
    while (at + HEADER_BYTES <= bytes.length) {
      const length = view.getUint32(at + 4);
      checkPacketSize(length);
      const end = at + HEADER_BYTES + length;
      if (end > bytes.length) {
        this.needed += length;
        break;
      }
      if (length > 0) visit(view.getInt32(at), bytes, at + HEADER_BYTES, end, position);
      at = end;
    }
    this.position += at;
    this.heldBytes = 0;
    this.hold(bytes.subarray(at));
  }

  private hold(part: Uint8Array): void {
    if (this.needed > this.held.length) {
      const held = new Uint8Array(2 * this.needed);
      held.set(this.held);
      this.held = held;
    }
    this.held.set(part, this.heldBytes);
    this.heldBytes += part.length;
  }
}
