import type { TileDatabase, TileSetLabel } from './tile-database';
import { type Entry, packEntry, unpackEntry } from './tile-entry';

/** The stored tiles of one dimension with one cut and one stack of packs, by tile key. Nothing here rejects. */
export class TileSet {
  private readonly keys = new Set<string>();
  private isListed = false;
  /** Ends when `has` is exact. */
  readonly listed: Promise<void>;
  private isTidy = false;

  constructor(
    private readonly database: TileDatabase,
    readonly label: TileSetLabel,
  ) {
    this.listed = database.keysOf(label.id).then((keys) => {
      for (const key of keys) this.keys.add(key);
      this.isListed = true;
    });
  }

  has(key: string): boolean {
    return this.isListed ? this.keys.has(key) : this.database.mayHold(this.label.id);
  }

  async read(key: string): Promise<Entry | null> {
    const { id } = this.label;
    return unpackEntry(id + key, await this.database.read(id + key));
  }

  /** All of them, or else none and false. */
  write(coming: Promise<[key: string, entry: Entry][]>): Promise<boolean> {
    return this.database.track(coming.then((entries) => this.store(entries)));
  }

  /** Its tiles have been deleted. */
  forget(): void {
    this.keys.clear();
  }

  private async store(entries: [key: string, entry: Entry][]): Promise<boolean> {
    const { database, label, keys } = this;
    if (entries.length === 0 || database.state.getState().status === 'full') return false;
    const writes = entries.map(([key, entry]) => {
      return { key: label.id + key, value: packEntry(label.id + key, entry), replaces: keys.has(key) };
    });
    if (!(await database.write(label, writes))) return false;
    for (const [key] of entries) keys.add(key);
    if (!this.isTidy) {
      this.isTidy = true;
      await database.tidy(label);
    }
    return true;
  }
}
