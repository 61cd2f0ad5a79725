/** Reads text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return new TextDecoder('utf-8', { fatal: !hasMark }).decode(bytes);
  } catch {
    // Some releases of Node take this encoding for Latin-1 unless they are told to stream.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

const SAMPLE_BYTES = 1024;

/** Without a mark, UTF-16 shows by its zero bytes: every ASCII character has one, and other encodings have none. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length, SAMPLE_BYTES) >> 1;
  let littleEndianLead = 0;
  for (let i = 0; i < pairs; i++) littleEndianLead += Number(bytes[2 * i + 1] === 0) - Number(bytes[2 * i] === 0);
  if (Math.abs(littleEndianLead) * 8 <= pairs) return null;
  return littleEndianLead > 0 ? 'utf-16le' : 'utf-16be';
}
