import { Inflate } from 'pako';

/** Rows from the top, four bytes a pixel, alpha not premultiplied. */
export interface Image {
  width: number;
  height: number;
  pixels: Uint8Array;
}

const MAX_PIXELS = 4096 * 4096;
export const MAX_PNG_BYTES = 64 << 20;

const GREY = 0;
const RGB = 2;
const PALETTE = 3;
const CHANNELS: Record<number, number | undefined> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

type Pass = readonly [left: number, top: number, stepX: number, stepY: number];
const WHOLE: Pass[] = [[0, 0, 1, 1]];
const INTERLACED: Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface Png {
  width: number;
  height: number;
  depth: number;
  type: number;
  channels: number;
  interlaced: boolean;
  palette: Uint8Array;
  transparency: Uint8Array;
  data: Uint8Array[];
}

/**
 * Decodes a PNG as the game does: it ignores checksums, which some packs spoil on purpose. It never inflates more than
 * the header promises.
 *
 * No ready decoder fits. A canvas premultiplies alpha and applies colour profiles, and Node has none. pngjs needs
 * Node's zlib and streams. fast-png inflates without a limit, and misreads interlaced images of under 8 bits.
 */
export function decodePng(bytes: Uint8Array): Image {
  const png = readChunks(bytes);
  const { width, height, depth, channels } = png;
  const passes = (png.interlaced ? INTERLACED : WHOLE).map((pass) => {
    const columns = Math.ceil((width - pass[0]) / pass[2]);
    const rows = columns > 0 ? Math.max(0, Math.ceil((height - pass[1]) / pass[3])) : 0;
    return { pass, columns, rows, rowBytes: Math.ceil((columns * channels * depth) / 8) };
  });
  const raw = inflateExactly(
    png.data,
    passes.reduce((sum, { rows, rowBytes }) => sum + rows * (rowBytes + 1), 0),
  );
  const pixels = new Uint8Array(width * height * 4);
  let at = 0;
  for (const { pass, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(Math.max(0, rowBytes));
    for (let y = 0; y < rows; y++, at += rowBytes + 1) {
      const row = raw.subarray(at + 1, at + 1 + rowBytes);
      unfilter(raw[at], row, above, Math.ceil((channels * depth) / 8));
      const start = (pass[1] + y * pass[3]) * width + pass[0];
      for (let x = 0; x < columns; x++) writePixel(png, row, x, pixels, (start + x * pass[2]) * 4);
      above = row;
    }
  }
  return { width, height, pixels };
}

function readChunks(bytes: Uint8Array): Png {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 33 || view.getUint32(0) !== 0x89504e47) throw new Error('it is not a PNG image');
  const [width, height, depth, type] = [view.getUint32(16), view.getUint32(20), bytes[24], bytes[25]];
  const channels = CHANNELS[type];
  if (!channels || ![1, 2, 4, 8, 16].includes(depth) || !width || !height) throw new Error('its header is damaged');
  if (width * height > MAX_PIXELS)
    throw new Error(`it is ${width} × ${height} pixels; the limit is 4096 × 4096 in all`);
  const none = new Uint8Array();
  const interlaced = bytes[28] === 1;
  const png: Png = { width, height, depth, type, channels, interlaced, palette: none, transparency: none, data: [] };
  for (let at = 8; at + 8 <= bytes.length; at += 12 + view.getUint32(at)) {
    const name = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    const body = bytes.subarray(at + 8, at + 8 + view.getUint32(at));
    if (name === 'IEND') break;
    if (name === 'IDAT' && body.length > 0) png.data.push(body);
    else if (name === 'PLTE') png.palette = body;
    else if (name === 'tRNS') png.transparency = body;
  }
  return png;
}

const ZLIB_HEADER_BYTES = 2;
const INFLATE_STEP = 4096;

function inflateExactly(parts: Uint8Array[], length: number): Uint8Array {
  const out = new Uint8Array(length);
  let filled = 0;
  const inflater = new Inflate({ raw: true, chunkSize: Math.max(64, Math.min(length, 1 << 16)) });
  inflater.onData = (chunk: Uint8Array) => {
    if (filled < length) out.set(chunk.subarray(0, length - filled), filled);
    filled += chunk.length;
  };
  let skip = ZLIB_HEADER_BYTES;
  for (const part of parts) {
    for (let at = skip; at < part.length && filled < length; at += INFLATE_STEP) {
      inflater.push(part.subarray(at, at + INFLATE_STEP));
    }
    skip = Math.max(0, skip - part.length);
  }
  if (filled < length) throw new Error('its pixels are damaged or cut short');
  return out;
}

function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter === 0) return;
  if (filter > 4) throw new Error('its pixels are damaged');
  for (let i = 0; i < row.length; i++) {
    const left = i < step ? 0 : row[i - step];
    if (filter === 1) row[i] += left;
    else if (filter === 2) row[i] += above[i];
    else if (filter === 3) row[i] += (left + above[i]) >> 1;
    else row[i] += paeth(left, above[i], i < step ? 0 : above[i - step]);
  }
}

function paeth(left: number, up: number, corner: number): number {
  const toLeft = Math.abs(up - corner);
  const toUp = Math.abs(left - corner);
  const toCorner = Math.abs(left + up - 2 * corner);
  if (toLeft <= toUp && toLeft <= toCorner) return left;
  return toUp <= toCorner ? up : corner;
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 8) return row[index];
  if (depth === 16) return (row[index * 2] << 8) | row[index * 2 + 1];
  const bit = index * depth;
  return (row[bit >> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

function writePixel(png: Png, row: Uint8Array, x: number, out: Uint8Array, at: number): void {
  const { depth, type, channels, palette, transparency } = png;
  if (type === PALETTE) {
    const index = sampleAt(row, x, depth);
    for (let c = 0; c < 3; c++) out[at + c] = palette[index * 3 + c];
    out[at + 3] = transparency[index] ?? 255;
    return;
  }
  const scale = 255 / ((1 << depth) - 1);
  let isClearColour = transparency.length > 0;
  for (let c = 0; c < 3; c++) {
    const channel = channels < 3 ? 0 : c;
    const sample = sampleAt(row, x * channels + channel, depth);
    out[at + c] = sample * scale + 0.5;
    isClearColour &&= sample === sampleAt(transparency, channel, 16);
  }
  if (type === GREY || type === RGB) out[at + 3] = isClearColour ? 0 : 255;
  else out[at + 3] = sampleAt(row, (x + 1) * channels - 1, depth) * scale + 0.5;
}
