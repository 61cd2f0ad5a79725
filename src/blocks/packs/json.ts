import JSON5 from 'json5';
import { decodeText } from '../../files/text';

export type JsonObject = Readonly<Record<string, unknown>>;

export const MAX_JSON_BYTES = 8 << 20;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Empty for anything but an object, so that optional parts can be read without checks. */
export function objectOf(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

/** The game also takes a number in quotes. */
export function numberOf(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

export function flagOf(value: unknown): boolean | undefined {
  return value === undefined ? undefined : value === true || value === 'true';
}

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
