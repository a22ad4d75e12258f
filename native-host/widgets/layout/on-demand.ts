/** A tree is built in one go, and a module cannot be loaded in the middle of that. */
class NotLoaded extends Error {
  constructor(readonly load: () => Promise<void>) {
    super();
  }
}

/** Gives what `load` gives, which few requests need and a host must not pay for otherwise. Call it within `loadingOnDemand`. */
export function onDemand<T>(load: () => Promise<T>): () => T {
  let loaded: T | undefined;
  return () => {
    if (loaded !== undefined) return loaded;
    throw new NotLoaded(async () => void (loaded = await load()));
  };
}

/** Runs a request that changes nothing if it fails. If it turns out to be the first to need something, it is run again. */
export async function loadingOnDemand<T>(request: () => Promise<T>): Promise<T> {
  try {
    return await request();
  } catch (error) {
    if (!(error instanceof NotLoaded)) throw error;
    await error.load();
    return loadingOnDemand(request);
  }
}
