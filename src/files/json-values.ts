// JSON in users' files is written by many programs, so every field may be missing or of another type.

export type JsonObject = Readonly<Record<string, unknown>>;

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

export function fieldOf(value: unknown, ...path: string[]): unknown {
  return path.reduce((inner, key) => (inner as JsonObject | null | undefined)?.[key], value);
}
