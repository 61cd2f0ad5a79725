const FILE_CHANGED = 'FileChangedError';

/** The file is no longer the one that was opened. */
export class FileChangedError extends Error {
  override name = FILE_CHANGED;
}

/** Goes by the name, because an error from a worker has lost its class. */
export function isFileChanged(error: unknown): boolean {
  return error instanceof Error && error.name === FILE_CHANGED;
}

export function missingFile(path: string): Error {
  return new Error(`${path} does not exist`);
}

/** What went wrong, for the end of a sentence. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.message || error.name;
}
