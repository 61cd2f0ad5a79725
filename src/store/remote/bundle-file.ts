import { download } from '../../files/download';
import type { ByteLoadCache } from '../../tasks/lru-cache';
import { StalledError } from '../../tasks/watchdog';
import { messageOf } from '../../voxel/problem';
import { indexBytes, NO_ENTRY, readIndex } from '../format/bundle';

/** Entries this close share a request: the bytes between them cost less than another. */
const GAP_BYTES = 4096;
const RETRY_AFTER_MS = [300, 1500];

/** A failure that another request would not mend. */
class BundleError extends Error {}

/** Shared by the bundles of one site. */
export interface SiteHost {
  /** Unknown until the first answer. */
  servesRanges: Promise<boolean> | null;
  /** Bundles that came whole, from a host that serves no ranges. */
  wholeFiles: ByteLoadCache;
  closed: AbortSignal;
}

interface Span {
  start: number;
  end: number;
  bytes: Promise<Uint8Array>;
}

/** A bundle on a static host. Entries that are asked for together and lie together take one request. */
export class BundleFile {
  private index: Promise<number[]> | null = null;
  private gathering: { entries: number[]; spans: Promise<Span[]> } | null = null;

  constructor(
    private readonly url: URL,
    private readonly entries: number,
    private readonly host: SiteHost,
  ) {}

  /** Where each entry starts, and then where the last ends. */
  starts(): Promise<number[]> {
    this.index ??= this.read(0, indexBytes(this.entries))
      .then((head) => readIndex(head, this.entries))
      .catch((error) => {
        this.index = null;
        throw error instanceof BundleError || error instanceof StalledError ? error : this.failure(messageOf(error));
      });
    return this.index;
  }

  async entry(entry: number): Promise<Uint8Array> {
    const starts = await this.starts();
    const [from, to] = [starts[entry], starts[entry + 1]];
    if (from >= to) return NO_ENTRY;
    if (!this.gathering) {
      const entries: number[] = [];
      const spans = new Promise((resolve) => setTimeout(resolve)).then(() => this.fetchAll(entries, starts));
      this.gathering = { entries, spans };
    }
    this.gathering.entries.push(entry);
    const span = (await this.gathering.spans).find(({ start, end }) => start <= from && to <= end) as Span;
    const bytes = (await span.bytes).slice(from - span.start, to - span.start);
    if (bytes.length < to - from) throw this.failure('it is cut off');
    return bytes;
  }

  private fetchAll(entries: number[], starts: number[]): Span[] {
    this.gathering = null;
    const ranges: { start: number; end: number }[] = [];
    for (const entry of entries.sort((a, b) => a - b)) {
      const last = ranges.at(-1);
      if (last && starts[entry] <= last.end + GAP_BYTES) last.end = Math.max(last.end, starts[entry + 1]);
      else ranges.push({ start: starts[entry], end: starts[entry + 1] });
    }
    return ranges.map((range) => ({ ...range, bytes: this.read(range.start, range.end) }));
  }

  private async read(start: number, end: number): Promise<Uint8Array> {
    const { host } = this;
    const { href } = this.url;
    const whole = (load: () => Promise<Uint8Array>): Promise<Uint8Array> =>
      host.wholeFiles.load(href, load).then((bytes) => bytes.subarray(start, end));
    const isFirst = !host.servesRanges;
    if (!isFirst && (!(await host.servesRanges) || host.wholeFiles.peek(href))) {
      return whole(async () => (await this.request({})).bytes);
    }
    const answer = this.request({ range: `bytes=${start}-${end - 1}` });
    if (isFirst)
      host.servesRanges = answer.then(
        ({ isPart }) => isPart,
        () => true,
      );
    const { bytes, isPart } = await answer;
    return isPart ? bytes : whole(async () => bytes);
  }

  private async request(headers: Record<string, string>): Promise<{ bytes: Uint8Array; isPart: boolean }> {
    for (let attempt = 0; ; attempt++) {
      try {
        // The browser's own cache now and then fails a range that another request is writing.
        const cache = attempt === 0 ? 'default' : 'no-store';
        return await download(this.url, { headers, cache, signal: this.host.closed }, async (response) => {
          if (response.status === 404)
            throw this.failure('it is missing. If the site has been rebuilt, reload the page');
          if (!response.ok) throw new Error(`the host answered ${response.status}`);
          return { bytes: new Uint8Array(await response.arrayBuffer()), isPart: response.status === 206 };
        });
      } catch (error) {
        if (error instanceof BundleError || error instanceof StalledError) throw error;
        if (attempt === RETRY_AFTER_MS.length || this.host.closed.aborted) throw this.failure(messageOf(error));
        await new Promise((resolve) => setTimeout(resolve, RETRY_AFTER_MS[attempt]));
      }
    }
  }

  private failure(cause: string): BundleError {
    return new BundleError(`${this.url.pathname} cannot be read: ${cause}`);
  }
}
