import { DamagedEntryError } from './unpack';

/** What an inflater that is halfway keeps, its input apart. */
const INFLATER_BYTES = 64 << 10;

/** Random access to a compressed entry. It unpacks as far as reads have reached, and remembers that. */
export class UnpackedEntry {
  private bytes = new Uint8Array(0);
  private length = 0;
  private damage: Error | null = null;
  /** Reads take turns, since they share one inflater. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly pieces: AsyncIterator<Uint8Array, void>,
    private readonly size: number,
  ) {}

  get heldBytes(): number {
    return this.bytes.length + INFLATER_BYTES;
  }

  /** Damage ends the entry early, so what lies before it is still read. */
  async read(start: number, end: number): Promise<Uint8Array> {
    const reached = this.turn.then(() => this.reach(Math.min(end, this.size)));
    this.turn = reached;
    await reached;
    if (this.damage && start >= this.length) throw this.damage;
    return this.bytes.slice(start, Math.min(end, this.length));
  }

  private async reach(end: number): Promise<void> {
    try {
      while (this.length < end) {
        const { done, value } = await this.pieces.next();
        if (done) return;
        this.append(value);
      }
    } catch (error) {
      if (!(error instanceof DamagedEntryError)) throw error;
      this.damage = error;
    }
  }

  /** Grows with what really arrives: the stated size may be a lie. */
  private append(piece: Uint8Array): void {
    const length = this.length + piece.length;
    if (length > this.bytes.length) {
      const larger = new Uint8Array(Math.min(this.size, length * 2));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes.set(piece, this.length);
    this.length = length;
  }
}
