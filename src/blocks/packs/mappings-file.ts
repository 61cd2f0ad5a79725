import { flagOf, isObject, type JsonObject, numberOf } from '../../files/json-values';
import { checkedState, type Mapping } from './mappings';

export const MAPPINGS_FORMAT = 'lodescope-mappings';
const VERSION = 1;
const MAX_MAPPINGS = 50_000;

export function readMappings({ version, mappings }: JsonObject): Mapping[] {
  if (numberOf(version) !== VERSION) {
    throw new Error(`its "version" is ${JSON.stringify(version) ?? 'missing'}, and this Lodescope reads ${VERSION}`);
  }
  if (!Array.isArray(mappings)) throw new Error('it has no "mappings" list');
  if (mappings.length > MAX_MAPPINGS) throw new Error(`it has more than ${MAX_MAPPINGS} mappings`);
  return mappings.map((entry, index) => {
    try {
      if (!isObject(entry) || !entry.from || !entry.to) throw new Error('it needs "from" and "to"');
      const stateForState = flagOf(entry.stateForState) ?? false;
      return { from: checkedState(entry.from), to: checkedState(entry.to), stateForState };
    } catch (error) {
      throw new Error(`mapping ${index + 1}: ${(error as Error).message}`);
    }
  });
}

export function writeMappings(mappings: readonly Mapping[]): string {
  return `${JSON.stringify({ format: MAPPINGS_FORMAT, version: VERSION, mappings }, null, 2)}\n`;
}
