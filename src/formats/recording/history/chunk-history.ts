import { countUpTo } from '../../../voxel/count-up-to';
import type { Lifetime } from './lifetimes';

/** Where in the stream a packet's data lies. The bytes are fetched again whenever the chunk is read. */
export interface Payload {
  kind: 'chunk' | 'light' | 'biomes';
  offset: number;
  length: number;
  /** The sections of a 1.8 column, which its data does not name. */
  mask: number;
}

/** Time, place and state. */
const STRIDE = 3;
/** An event with this as its place is a payload and not a block change. */
const PAYLOAD = -1;
const NO_EVENTS = new Int32Array();

/** All that happened to one chunk from one full load until it was unloaded or loaded afresh. */
export class ChunkHistory implements Lifetime {
  end = Number.POSITIVE_INFINITY;
  /** The number of events: block changes and later payloads. */
  length = 0;
  firstChangeTime = Number.POSITIVE_INFINITY;
  /** When its dimension last logged a change to it. */
  loggedAt = Number.NEGATIVE_INFINITY;
  private events = NO_EVENTS;
  private readonly later: Payload[] = [];

  constructor(
    readonly x: number,
    readonly z: number,
    readonly start: number,
    /** The full chunk, and any light that came before it. */
    readonly first: readonly Payload[],
  ) {}

  /** `place` is `section << 12 | block index`, with sections counted from the bottom of the world. */
  addChange(time: number, place: number, state: number): void {
    this.firstChangeTime = Math.min(this.firstChangeTime, time);
    this.add(time, place, state);
  }

  addPayload(time: number, payload: Payload): void {
    this.add(time, PAYLOAD, this.later.push(payload) - 1);
  }

  countAt(time: number): number {
    return countUpTo(this.events, time, this.length, STRIDE);
  }

  /** The payloads among the first `count` events, after those that the chunk began with. */
  payloads(count: number): Payload[] {
    const payloads = [...this.first];
    if (this.later.length > 0)
      this.replay(
        count,
        () => {},
        (payload) => payloads.push(payload),
      );
    return payloads;
  }

  /** Visits the first `count` events in order. */
  replay(count: number, change: (place: number, state: number) => void, payload: (payload: Payload) => void): void {
    const { events } = this;
    for (let i = 0; i < count * STRIDE; i += STRIDE) {
      if (events[i + 1] === PAYLOAD) payload(this.later[events[i + 2]]);
      else change(events[i + 1], events[i + 2]);
    }
  }

  private add(time: number, place: number, value: number): void {
    const at = this.length++ * STRIDE;
    if (at === this.events.length) {
      const grown = new Int32Array(STRIDE * Math.ceil(1.5 * this.length + 2));
      grown.set(this.events);
      this.events = grown;
    }
    this.events[at] = time;
    this.events[at + 1] = place;
    this.events[at + 2] = value;
  }
}
