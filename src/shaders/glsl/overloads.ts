import { BUILT_INS } from './built-ins';
import { builtInType, type Scalar, shaped, type Type, UNKNOWN, widens } from './types';

export interface Parameter {
  type: Type;
  /** `out` or `inout`. */
  written: boolean;
}

export interface Signature {
  result: Type;
  parameters: Parameter[];
}

export interface BuiltIn extends Signature {
  /** Its name in GLSL ES, unless it has a `body`. */
  name: string;
  body?: string;
}

const GENERIC: Record<string, Scalar> = { F: 'float', I: 'int', U: 'uint', B: 'bool' };
const families = new Map<string, string[]>();
const expanded = new Map<string, BuiltIn[]>();
for (const line of BUILT_INS.trim().split('\n')) {
  const colon = line.indexOf(': ');
  for (const name of line.slice(0, colon).split(' ')) {
    families.set(name, [...(families.get(name) ?? []), line.slice(colon + 2)]);
  }
}

/** A family's line once for each size, matrix and sampler kind that it stands for. */
function instances(family: string): string[] {
  if (/\b[FIUB]\b/.test(family)) {
    return [1, 2, 3, 4].map((size) => family.replace(/\b[FIUB]\b/g, (letter) => shaped(GENERIC[letter], size).name));
  }
  if (/\bM\b/.test(family)) return [2, 3, 4].map((size) => family.replace(/\bM\b/g, `mat${size}`));
  if (family.includes('gsampler')) return ['', 'i', 'u'].map((kind) => family.replace(/\bg(?=sampler|vec4)/g, kind));
  return [family];
}

export function builtInsNamed(name: string): BuiltIn[] {
  let overloads = expanded.get(name);
  if (overloads) return overloads;
  const typeOf = (text: string): Type => builtInType(text.replace(/[&?]/, '')) ?? UNKNOWN;
  overloads = (families.get(name) ?? []).flatMap(instances).flatMap((line) => {
    const [, result, list, mark, rest] = /^(\w+) \((.*?)\)(?: ([=>]) (.*))?$/.exec(line) as string[];
    let lists: Parameter[][] = [[]];
    for (const slot of list.split(' ')) {
      const longer = lists.flatMap((head) =>
        slot.split('|').map((text) => [...head, { type: typeOf(text), written: text.startsWith('&') }]),
      );
      lists = slot.endsWith('?') ? [...lists, ...longer] : longer;
    }
    const shared = { result: typeOf(result), name: mark === '>' ? rest : name, body: mark === '=' ? rest : undefined };
    return lists.map((parameters) => ({ ...shared, parameters }));
  });
  if (overloads.length > 0) expanded.set(name, overloads);
  return overloads;
}

function conversionCost(from: Type, { type: to, written }: Parameter): number {
  if (from.name === to.name || (from.element && from.element.name === to.element?.name)) return 0;
  if (from === UNKNOWN) return 1;
  if (written || from.rows !== to.rows || from.columns !== to.columns || !widens(from.scalar, to.scalar))
    return Infinity;
  return to.scalar === 'float' ? 3 : 2;
}

/** The overload that needs the least conversion, and the first of equals. */
export function bestOverload<T extends Signature>(overloads: readonly T[], types: readonly Type[]): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const overload of overloads) {
    if (overload.parameters.length !== types.length) continue;
    const cost = types.reduce((sum, type, i) => sum + conversionCost(type, overload.parameters[i]), 0);
    if (cost < least) [best, least] = [overload, cost];
  }
  return best;
}
