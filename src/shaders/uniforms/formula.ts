import { ARITHMETIC } from '../source/operators';

/** A parsed formula of `shaders.properties`, as plain data. Operators are calls named by their sign. */
export type Term = number | string | { call: string; terms: Term[] };

/** The `uniform.*` and `variable.*` lines by name. None leads back to itself. */
export type Formulas = Map<string, { type: string; term: Term }>;

/** A number, a vector or a matrix. Truth is 1. */
export type Value = number[];

type Operation = (...values: Value[]) => Value;

/** Works component by component; a single number goes with every component. */
function each(apply: (...numbers: number[]) => number): Operation {
  return (...values) =>
    Array.from({ length: Math.max(1, ...values.map((value) => value.length)) }, (_, i) =>
      apply(...values.map((value) => value[i] ?? value[0])),
    );
}

const same = (a: Value, b: Value): boolean => a.every((number, i) => number === b[i]);
const vector: Operation = (...values) => values.flat();
const toRadians = each((degrees) => (degrees * Math.PI) / 180);
const toDegrees = each((radians) => (radians * 180) / Math.PI);
const FROM_MATH = 'sin cos tan asin acos atan2 abs floor ceil round sqrt exp log2 log10 pow min max sign'.split(' ');

export const OPERATIONS: ReadonlyMap<string, Operation> = new Map(
  Object.entries<Operation>({
    ...Object.fromEntries(Object.entries(ARITHMETIC).map(([sign, apply]) => [sign, each(apply)])),
    ...Object.fromEntries(FROM_MATH.map((name) => [name, each(Math[name as 'max'])])),
    '==': (a, b) => [+same(a, b)],
    '!=': (a, b) => [+!same(a, b)],
    '!': each((a) => +!a),
    '.': (value, [index]) => (value.length === 16 ? value.slice(index * 4, index * 4 + 4) : [value[index] ?? 0]),
    if: (...values) => values.find((_, i) => i % 2 === 1 && values[i - 1][0] !== 0) ?? values[values.length - 1],
    in: (value, ...choices) => [+choices.some((choice) => same(value, choice))],
    between: each((value, low, high) => +(value >= low && value <= high)),
    equals: each((a, b, epsilon = 0) => +(Math.abs(a - b) <= epsilon)),
    atan: each((y, x) => (x === undefined ? Math.atan(y) : Math.atan2(y, x))),
    log: each((a, b) => (b === undefined ? Math.log(a) : Math.log(b) / Math.log(a))),
    exp2: each((a) => 2 ** a),
    exp10: each((a) => 10 ** a),
    inversesqrt: each((a) => 1 / Math.sqrt(a)),
    signum: each(Math.sign),
    frac: each((a) => a - Math.floor(a)),
    fmod: each((a, b) => a - b * Math.floor(a / b)),
    clamp: each((value, low, high) => Math.max(low, Math.min(high, value))),
    mix: each((a, b, t) => a + (b - a) * t),
    edge: each((edge, value) => +(value >= edge)),
    // The middle of the range, so that a view that stands still does not flicker.
    random: each((low = 0, high = 1) => (low + high) / 2),
    randomInt: each((low = 0, high = 0) => Math.floor((low + high) / 2)),
    torad: toRadians,
    radians: toRadians,
    todeg: toDegrees,
    degrees: toDegrees,
    vec2: vector,
    vec3: vector,
    vec4: vector,
  }),
);

export function evaluate(term: Term, lookUp: (name: string) => Value): Value {
  if (typeof term === 'number') return [term];
  if (typeof term === 'string') return lookUp(term);
  return (OPERATIONS.get(term.call) as Operation)(...term.terms.map((part) => evaluate(part, lookUp)));
}
