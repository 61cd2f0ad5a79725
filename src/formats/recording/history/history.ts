import type { Camera, Vec3 } from '../../../voxel/camera';
import type { ChatLine } from '../../../world/recording';
import { Activity } from './activity';
import type { DimensionHistory } from './dimension-history';
import { Entities } from './entities';
import { Steps } from './steps';

/** The time of day was `ticks` at `time`, and goes on by `rate` each tick. */
interface Clock {
  time: number;
  ticks: number;
  rate: number;
}

/** The index of a recording: everything in it, arranged so that any moment can be looked up. It only ever grows. */
export class History {
  /** Null until the player has joined. */
  readonly terrain = new Steps<DimensionHistory | null>(null);
  /** When the first chunk of each came. */
  readonly dimensions = new Map<string, number>();
  readonly entities = new Entities();
  readonly clock = new Steps<Clock>({ time: 0, ticks: 6000, rate: 0 });
  readonly rain = new Steps(0);
  readonly thunder = new Steps(0);
  /** The entity id of the player who recorded. */
  readonly self = new Steps<number | null>(null);
  /** That player's UUID, from the login. It still finds them when saving the file again has changed the id. */
  selfUuid: string | null = null;
  /** The middle of the area, in a recording of chunks and not of a player. */
  areaCentre: Vec3 | null = null;
  /** Where the server last put that player: all that is known of them when they have no entity. */
  readonly placed = new Steps<Camera | null>(null);
  /** By UUID. */
  readonly playerNames = new Map<string, string>();
  readonly chat: ChatLine[] = [];
  readonly activity = new Activity();
  /** The time of the last packet so far. */
  time = 0;
}
