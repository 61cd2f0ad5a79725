import { viewOf } from '../data-view';
import { crc32 } from './crc32';

const UNICODE_PATH_FIELD = 0x7075;
/** The upper half of the code page that zips use when they say no other, which `TextDecoder` lacks. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Many programs write UTF-8 without setting its flag, so the bytes decide. */
export function entryName(raw: Uint8Array, extraFields: Map<number, Uint8Array>): string {
  const unicode = extraFields.get(UNICODE_PATH_FIELD);
  // The field holds a checksum of the name that it stands for, and is stale after a rename.
  const isCurrent = unicode && unicode.length > 5 && viewOf(unicode).getUint32(1, true) === crc32(raw);
  try {
    return utf8.decode(isCurrent ? unicode.subarray(5) : raw);
  } catch {
    return Array.from(raw, (byte) => (byte < 128 ? String.fromCharCode(byte) : CP437[byte - 128])).join('');
  }
}
