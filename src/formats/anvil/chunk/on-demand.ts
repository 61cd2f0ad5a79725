/** Thrown by decoding, which cannot wait, when it needs a module that is not loaded yet. */
class NotLoaded extends Error {
  constructor(readonly loading: Promise<unknown>) {
    super();
  }
}

/** Returns a getter that throws `NotLoaded` until the module has arrived. */
export function onDemand<Module>(load: () => Promise<Module>): () => Module {
  let loaded: Module | undefined;
  return () => {
    if (loaded) return loaded;
    throw new NotLoaded(
      load().then((module) => {
        loaded = module;
      }),
    );
  };
}

/** Runs `decode`, and again on a copy of the bytes after each module that it turns out to need. */
export function decodeLoading<T>(nbt: Uint8Array, decode: (nbt: Uint8Array) => T): T | Promise<T> {
  try {
    return decode(nbt);
  } catch (error) {
    if (!(error instanceof NotLoaded)) throw error;
    const kept = new Uint8Array(nbt);
    return error.loading.then(() => decodeLoading(kept, decode));
  }
}
