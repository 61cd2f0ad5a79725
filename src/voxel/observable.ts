/**
 * An immutable value with listeners, in the shape that zustand's `useStore` takes. Unlike zustand's own store it tells
 * no listener of an update that changes nothing, which the engine relies on to draw no needless frame.
 */
export class Observable<T extends object> {
  private readonly listeners = new Set<(state: T, previous: T) => void>();
  private state: T;

  constructor(private readonly initial: T) {
    this.state = initial;
  }

  getState = (): T => this.state;

  getInitialState = (): T => this.initial;

  subscribe = (listener: (state: T, previous: T) => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  update(change: Partial<T>): void {
    const previous = this.state;
    if ((Object.keys(change) as (keyof T)[]).every((key) => Object.is(change[key], previous[key]))) return;
    this.state = { ...previous, ...change };
    for (const listener of this.listeners) listener(this.state, previous);
  }
}
