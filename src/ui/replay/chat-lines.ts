import { countUpTo } from '../../voxel/count-up-to';
import type { ChatLine } from '../../world/recording';

const timesOf = new WeakMap<ChatLine[], number[]>();

/** How many lines have been said by `time`. */
export function linesBy(chat: ChatLine[], time: number): number {
  const times = timesOf.get(chat) ?? chat.map((line) => line.time);
  timesOf.set(chat, times);
  return countUpTo(times, time);
}
