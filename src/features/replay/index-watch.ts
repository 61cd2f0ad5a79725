import type { Viewer } from '../../viewer/viewer';
import type { IndexStatus, RecordingLocation } from '../../world/recording';
import type { WorkerLink } from './worker-link';

const POLL_MS = { indexing: 150, later: 2000 };
/** `settled` waits for the index of a recording up to this size, so that its problems are known by then. */
const QUICKLY_INDEXED_BYTES = { zip: 16 << 20, unpacked: 128 << 20 };

/** Asks the worker how far the index has come, and passes on the dimensions and problems that it has met. */
export class IndexWatch {
  private isIndexed = false;

  constructor(
    private readonly viewer: Viewer,
    private readonly link: WorkerLink,
    /** Last called when the index is whole. */
    private readonly onProgress: (status: IndexStatus) => void,
  ) {}

  /** Goes on until the worker ends. */
  start({ isUnpacked, size }: RecordingLocation, fail: (error: unknown) => void): void {
    const pollWhile = async (everyMs: number, goesOn: () => boolean): Promise<void> => {
      while (goesOn() && !this.link.hasEnded) {
        await new Promise((resolve) => setTimeout(resolve, everyMs));
        await this.poll().catch(fail);
      }
    };
    const indexed = pollWhile(POLL_MS.indexing, () => !this.isIndexed);
    if (size <= QUICKLY_INDEXED_BYTES[isUnpacked ? 'unpacked' : 'zip']) this.viewer.work.track(indexed);
    // Damage inside a chunk is found only when it is drawn, so polling goes on, slowly.
    void indexed.then(() => pollWhile(POLL_MS.later, () => true));
  }

  async poll(): Promise<void> {
    const { viewer } = this;
    const { problems, ...status } = await this.link.call((worker) => worker.status());
    viewer.log.add('world', problems);
    if (this.isIndexed) return;
    this.isIndexed = status.progress === 1;
    this.onProgress(status);
    const { subject } = viewer.state.getState();
    if (subject && subject.dimensions.length !== status.dimensions.length) {
      viewer.state.update({ subject: { ...subject, dimensions: status.dimensions.map((id) => ({ id, regions: 0 })) } });
    }
  }
}
