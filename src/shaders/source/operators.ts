/** How tightly each binary operator binds, in GLSL, in `#if` and in formulas alike. */
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((group, level) =>
    group.split(' ').map((operator): [string, number] => [operator, level + 1]),
  ),
);

/** Truth is 1 and falsehood 0. */
export const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  '||': (a, b) => +(a !== 0 || b !== 0),
  '^^': (a, b) => +((a !== 0) !== (b !== 0)),
  '&&': (a, b) => +(a !== 0 && b !== 0),
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => +(a === b),
  '!=': (a, b) => +(a !== b),
  '<': (a, b) => +(a < b),
  '>': (a, b) => +(a > b),
  '<=': (a, b) => +(a <= b),
  '>=': (a, b) => +(a >= b),
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

/** The value of a C or GLSL number, or NaN. */
export function numberOf(text: string): { value: number; whole: boolean } {
  if (/^0[xX]/.test(text)) return { value: Number(text.replace(/[uUlL]+$/, '')), whole: true };
  const whole = /^\d+[uUlL]*$/.test(text);
  const digits = text.replace(/[uUlLfF]+$/, '');
  return { value: whole && /^0[0-7]+$/.test(digits) ? Number.parseInt(digits, 8) : Number(digits || 'x'), whole };
}

/** Precedence climbing over any kind of value. */
export function parseBinary<T>(
  cursor: { peek(): string; next(): string },
  operand: () => T,
  combine: (operator: string, left: T, right: T) => T,
  weakest = 1,
): T {
  let left = operand();
  for (let level = PRECEDENCE.get(cursor.peek()); level && level >= weakest; level = PRECEDENCE.get(cursor.peek())) {
    left = combine(cursor.next(), left, parseBinary(cursor, operand, combine, level + 1));
  }
  return left;
}
