import { download } from '../../files/download';
import { StalledError } from '../../tasks/watchdog';
import { FRAME_BYTES, MAX_KEYS, sectionsIn } from '../format/routes';

/** A browser opens six connections to a host. Two queues and the news leave one for the page's other needs. */
const REQUESTS_AT_ONCE = 2;
const RETRY_MS = 500;
const ATTEMPTS = 20;
/** The server may have to build regions before it can answer. */
const BUILD_SECONDS = 40;

interface Wanted {
  key: string;
  attempts: number;
  resolve(entry: Uint8Array): void;
  reject(error: Error): void;
}

/** Calls back with each entry of an answer as it arrives. */
async function readFrames(response: Response, take: (index: number, entry: Uint8Array) => void): Promise<void> {
  const reader = response.body?.getReader();
  let rest = new Uint8Array(0);
  for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
    const bytes = new Uint8Array(rest.length + piece.value.length);
    bytes.set(rest);
    bytes.set(piece.value, rest.length);
    const view = new DataView(bytes.buffer);
    let at = 0;
    while (at + FRAME_BYTES <= bytes.length) {
      const end = at + FRAME_BYTES + view.getUint32(at + 2, true);
      if (end > bytes.length) break;
      take(view.getUint16(at, true), bytes.slice(at + FRAME_BYTES, end));
      at = end;
    }
    rest = bytes.subarray(at);
  }
}

/** Asks the server for sections in batches, in the order that they were wanted, and again if the connection breaks. */
export class SectionQueue {
  private readonly waiting: Wanted[] = [];
  private requests = 0;

  constructor(
    private readonly urlOf: (keys: string) => URL,
    private readonly batch: () => number,
    private readonly closed: AbortSignal,
  ) {}

  get(key: string): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ key, attempts: 0, resolve, reject }) === 1) setTimeout(() => this.sendSome());
    });
  }

  private sendSome(): void {
    while (this.requests < REQUESTS_AT_ONCE && this.waiting.length > 0) {
      const count = Math.min(MAX_KEYS, this.batch() / sectionsIn(this.waiting[0].key));
      this.requests++;
      void this.send(this.waiting.splice(0, count)).finally(() => {
        this.requests--;
        this.sendSome();
      });
    }
  }

  private async send(batch: Wanted[]): Promise<void> {
    const left = new Set(batch);
    try {
      const url = this.urlOf(batch.map(({ key }) => key).join(' '));
      const read = async (response: Response): Promise<void> => {
        if (!response.ok) throw new Error(await response.text());
        await readFrames(response, (index, entry) => {
          batch[index].resolve(entry);
          left.delete(batch[index]);
        });
      };
      await download(url, { signal: this.closed }, read, BUILD_SECONDS);
      for (const { reject } of left) reject(new Error('the server could not build it'));
    } catch (error) {
      const isHopeless = (): boolean => this.closed.aborted || error instanceof StalledError;
      if (!isHopeless()) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      for (const wanted of [...left, ...this.waiting.splice(0)]) {
        if (isHopeless() || ++wanted.attempts >= ATTEMPTS) wanted.reject(new Error('the server does not answer'));
        else this.waiting.push(wanted);
      }
    }
  }
}
