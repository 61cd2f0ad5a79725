import { Cursor } from './cursor';
import { ARITHMETIC, numberOf, parseBinary } from './operators';
import type { Origin } from './origin';
import { isName, type Token } from './tokens';

interface Value {
  value: number;
  whole: boolean;
}

/** The truth of an `#if` whose macros are expanded. Floats are allowed, and whatever trails it is ignored. */
export function isTrue(tokens: readonly Token[], origin: Origin): boolean {
  const cursor = new Cursor(tokens, origin);

  const combine = (operator: string, left: Value, right: Value): Value => {
    const value = ARITHMETIC[operator](left.value, right.value);
    const whole = left.whole && right.whole;
    return { value: Number.isFinite(value) ? (whole ? Math.trunc(value) : value) : 0, whole };
  };

  const conditional = (): Value => {
    const condition = parseBinary(cursor, () => cursor.nested(operand), combine);
    if (!cursor.accept('?')) return condition;
    const yes = cursor.nested(conditional);
    cursor.expect(':');
    const no = cursor.nested(conditional);
    return condition.value !== 0 ? yes : no;
  };

  const operand = (): Value => {
    if (cursor.done) cursor.fail('This condition is incomplete.');
    const text = cursor.next();
    if (text === '(') {
      const inner = conditional();
      cursor.expect(')');
      return inner;
    }
    if (isName(text)) return { value: +(text === 'true'), whole: true };
    if ('+-!~'.includes(text)) {
      const { value, whole } = cursor.nested(operand);
      return { value: text === '-' ? -value : text === '!' ? +!value : text === '~' ? ~value : value, whole };
    }
    const number = numberOf(text);
    if (Number.isNaN(number.value)) cursor.fail(`'${text}' cannot stand in a condition.`);
    return number;
  };

  return conditional().value !== 0;
}
