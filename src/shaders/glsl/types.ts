export type Scalar = 'bool' | 'int' | 'uint' | 'float';

export interface Type {
  /** As written in GLSL ES. Equal names mean equal types. */
  name: string;
  /** Scalars, vectors and matrices have one. */
  scalar?: Scalar;
  rows: number;
  columns: number;
  fields?: Map<string, Type>;
  element?: Type;
  /** An array's size as code; empty while its initialiser has not given it. */
  length?: string;
  /** GLSL ES has no arrays of arrays, so each inner array is put in a struct of this name. */
  wrapper?: string;
  /** An array in a buffer that nothing fills here: one zero stands for all its elements. */
  hollow?: boolean;
}

/** Translated code, with what is known of it. */
export interface Expression {
  code: string;
  type: Type;
  /** A constant expression by the rules of GLSL ES. */
  constant: boolean;
  /** Known for simple integer constants, such as array sizes. */
  value?: number;
  /** Set when this is the result of reading a sampler. */
  read?: SamplerRead;
}

/** How much of a texel the code takes, which hints at what the texture holds. */
export interface SamplerRead {
  /** The sampler as code. */
  sampler: string;
  channels: number;
}

export function namedType(name: string): Type {
  return { name, rows: 1, columns: 1 };
}

/** Left for the browser's compiler to judge. */
export const UNKNOWN = namedType('?');

const PREFIX: Record<Scalar, string> = { bool: 'b', int: 'i', uint: 'u', float: '' };
const BUILT_IN = new Map<string, Type>([['void', namedType('void')]]);

export function shaped(scalar: Scalar, rows = 1, columns = 1): Type {
  const matrix = columns === rows ? `mat${rows}` : `mat${columns}x${rows}`;
  const name = columns > 1 ? matrix : rows > 1 ? `${PREFIX[scalar]}vec${rows}` : scalar;
  if (!BUILT_IN.has(name)) BUILT_IN.set(name, { name, scalar, rows, columns });
  return BUILT_IN.get(name) as Type;
}

for (const rows of [1, 2, 3, 4]) {
  for (const scalar of Object.keys(PREFIX) as Scalar[]) shaped(scalar, rows);
  BUILT_IN.set(rows === 1 ? 'double' : `dvec${rows}`, shaped('float', rows));
  BUILT_IN.set(rows === 1 ? 'float16_t' : `f16vec${rows}`, shaped('float', rows));
  for (const columns of rows > 1 ? [2, 3, 4] : []) {
    const type = shaped('float', rows, columns);
    for (const name of [`mat${columns}x${rows}`, `dmat${columns}x${rows}`, `d${type.name}`]) BUILT_IN.set(name, type);
  }
}
for (const prefix of ['', 'i', 'u']) {
  for (const shape of ['1D', '2D', '2DRect', '3D', 'Cube', '2DArray']) {
    const inEs = shape === '1D' || shape === '2DRect' ? '2D' : shape;
    BUILT_IN.set(`${prefix}sampler${shape}`, namedType(`${prefix}sampler${inEs}`));
    BUILT_IN.set(`${prefix}image${shape}`, namedType(`${prefix}image${shape}`));
  }
}
for (const shape of ['2D', 'Cube', '2DArray'])
  BUILT_IN.set(`sampler${shape}Shadow`, namedType(`sampler${shape}Shadow`));

export const BOOL = shaped('bool');
export const INT = shaped('int');

export function builtInType(name: string): Type | undefined {
  return BUILT_IN.get(name);
}

export function isSampler(type: Type): boolean {
  return /^[iu]?sampler/.test(type.name);
}

export function isImage(type: Type): boolean {
  return /^[iu]?image/.test(type.name);
}

const RANK: Record<Scalar, number> = { bool: Number.NaN, int: 0, uint: 1, float: 2 };

/** Desktop GLSL widens int to uint to float unasked; GLSL ES does not. */
export function widens(from: Scalar | undefined, to: Scalar | undefined): boolean {
  return from !== undefined && to !== undefined && RANK[from] < RANK[to];
}

/** Writes out the conversion that desktop GLSL would make, if it would make one. */
export function convert(expression: Expression, scalar: Scalar | undefined): Expression {
  if (!scalar || !widens(expression.type.scalar, scalar)) return expression;
  const type = shaped(scalar, expression.type.rows);
  const value = scalar === 'float' ? undefined : expression.value;
  return { ...expression, code: `${type.name}(${expression.code})`, type, value };
}

export function unify(a: Expression, b: Expression): [Expression, Expression] {
  return [convert(a, b.type.scalar), convert(b, a.type.scalar)];
}

/** The type of arithmetic on two operands of one scalar type. */
export function arithmeticType(operator: string, a: Type, b: Type): Type {
  if (!a.scalar || !b.scalar) return UNKNOWN;
  if (a.rows === 1 || b.rows === 1) return a.rows === 1 ? shaped(a.scalar, b.rows, b.columns) : a;
  if (operator !== '*' || (a.columns === 1 && b.columns === 1)) return a;
  return a.columns === 1 ? shaped('float', b.columns) : shaped('float', a.rows, b.columns);
}
