const FNV_START = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** 32-bit FNV-1a of the UTF-16 units. Saved addresses hold such hashes, so it must not change. */
export function hashText(text: string): number {
  let hash = FNV_START;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  return hash >>> 0;
}

/** The same hash, of the numbers of each part in turn. */
export function hashNumbers(parts: readonly ArrayLike<number>[]): number {
  let hash = FNV_START;
  for (const part of parts) for (let at = 0; at < part.length; at++) hash = Math.imul(hash ^ part[at], FNV_PRIME);
  return hash >>> 0;
}
