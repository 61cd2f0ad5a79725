const REPLACEMENT = 0xfffd;

/**
 * Java's modified UTF-8, in which each half of a surrogate pair is three bytes and NUL is two. The four-byte form
 * that other tools write is read too. A malformed byte becomes U+FFFD.
 */
export function decodeModifiedUtf8(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end; ) {
    const first = bytes[at++];
    if (first < 0x80) {
      text += String.fromCharCode(first);
      continue;
    }
    let missing = first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : 1;
    let code = first & (0x3f >> missing);
    const isLead = first >= 0xc0 && first < 0xf8;
    for (; isLead && missing > 0 && at < end && (bytes[at] & 0xc0) === 0x80; missing--) {
      code = (code << 6) | (bytes[at++] & 0x3f);
    }
    text += String.fromCodePoint(missing > 0 || code > 0x10ffff ? REPLACEMENT : code);
  }
  return text;
}
