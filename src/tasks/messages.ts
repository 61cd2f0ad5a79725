import type { Endpoint } from 'comlink';

/** From the pool to a thread. A thread holds one object for each session that uses it, under the session's id. */
export type Request =
  | { kind: 'open'; id: number; service: string }
  | { kind: 'comlink'; id: number; data: unknown }
  | { kind: 'close'; id: number }
  | { kind: 'ping'; isPageBusy: boolean };

export type Reply =
  | { kind: 'comlink'; id: number; data: unknown }
  | { kind: 'pong'; progress: number; watchedWaits: number }
  /** A service's code could not be loaded. */
  | { kind: 'failed'; message: string };

export type Post<Message> = (message: Message, transfer?: Transferable[]) => void;
export type Listeners = Map<number, (event: { data: unknown }) => void>;

/** One session's share of a thread's own channel, for comlink. Incoming messages are to be handed to `listeners`. */
export function endpointOf(id: number, post: Post<Request & Reply>, listeners: Listeners): Endpoint {
  return {
    postMessage: (data, transfer) => post({ kind: 'comlink', id, data }, transfer),
    addEventListener: (_, listener) => listeners.set(id, listener as never),
    removeEventListener: () => listeners.delete(id),
  };
}
