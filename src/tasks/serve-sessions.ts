import { expose } from 'comlink';
import { endpointOf, type Listeners, type Post, type Reply, type Request } from './messages';
import { activity } from './watchdog';

/** By name, how to make the object behind a session. If it has a `dispose` method, that is called at the session's end. */
export type Services = Record<string, () => object | Promise<object>>;

/** The worker's side of a `WorkerPool`. Returns the handler of its messages. */
export function serveSessions(services: Services, post: Post<Reply>): (request: Request) => void {
  const listeners: Listeners = new Map();
  /** Messages wait on these, in order, while a service's code loads. */
  const objects = new Map<number, Promise<{ dispose?(): void } | undefined>>();

  async function open(id: number, service: string): Promise<object | undefined> {
    try {
      const object = await services[service]();
      expose(object, endpointOf(id, post, listeners));
      return object;
    } catch (error) {
      post({ kind: 'failed', message: `its code could not be loaded (${(error as Error).message})` });
    }
  }

  return (request) => {
    if (request.kind === 'ping') {
      if (request.isPageBusy) activity.progressElsewhere++;
      return post({ kind: 'pong', progress: activity.progress, watchedWaits: activity.watchedWaits });
    }
    const { id } = request;
    if (request.kind === 'open') return void objects.set(id, open(id, request.service));
    void objects.get(id)?.then((object) => {
      if (request.kind === 'comlink') return listeners.get(id)?.(request);
      objects.delete(id);
      listeners.delete(id);
      object?.dispose?.();
    });
  };
}
