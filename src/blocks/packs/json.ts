import JSON5 from 'json5';
import { isObject, type JsonObject } from '../../files/json-values';
import { decodeText } from '../../files/text';

export const MAX_JSON_BYTES = 8 << 20;

/** Reads as leniently as the game: comments, single quotes, bare keys, trailing commas, and junk after the end. */
export function parseJson(bytes: Uint8Array): JsonObject {
  const text = decodeText(bytes);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    value = parseLeniently(text);
  }
  if (!isObject(value)) throw new Error('it does not hold a JSON object');
  return value;
}

function parseLeniently(text: string): unknown {
  try {
    return JSON5.parse(text);
  } catch (error) {
    const { lineNumber, columnNumber } = error as { lineNumber: number; columnNumber: number };
    const lines = text.split('\n', lineNumber);
    lines.push((lines.pop() ?? '').slice(0, columnNumber - 1));
    try {
      return JSON5.parse(lines.join('\n'));
    } catch {
      throw new Error(`it is not valid JSON at line ${lineNumber}, column ${columnNumber}`);
    }
  }
}
