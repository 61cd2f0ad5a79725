import type { Plain } from '../nbt/plain';

/** Longs keep all their digits. */
export function jsonOf(value: Plain | null | undefined): string {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  if (ArrayBuffer.isView(value)) return `[${value.join(',')}]`;
  if (Array.isArray(value)) return `[${value.map(jsonOf).join(',')}]`;
  const fields = Object.keys(value).map((key) => `${JSON.stringify(key)}:${jsonOf(value[key])}`);
  return `{${fields.join(',')}}`;
}
