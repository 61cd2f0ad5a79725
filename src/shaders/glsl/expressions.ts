import { ARITHMETIC, numberOf, parseBinary } from '../source/operators';
import { isName } from '../source/tokens';
import { arrayOf, call, construct } from './calls';
import { variableName, withAuthorsNames } from './names';
import { arithmeticType, BOOL, convert, type Expression, INT, shaped, type Type, UNKNOWN, unify } from './types';
import { type Unit, withoutMarks } from './unit';

const ASSIGNMENTS = new Set(['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=']);
const GIVES_BOOL = new Set(['||', '^^', '&&', '==', '!=', '<', '>', '<=', '>=']);
const PREFIX_OPERATORS = new Set(['+', '-', '!', '~', '++', '--']);

export function parseExpression(unit: Unit): Expression {
  let expression = parseAssignment(unit);
  while (unit.cursor.accept(',')) {
    const next = parseAssignment(unit);
    expression = { code: `${expression.code}, ${next.code}`, type: next.type, constant: false };
  }
  return expression;
}

export function parseAssignment(unit: Unit): Expression {
  const { cursor } = unit;
  return cursor.nested(() => {
    const left = parseBinary(cursor, () => parseUnary(unit), binary);
    if (cursor.accept('?')) return parseChoice(unit, left);
    if (!ASSIGNMENTS.has(cursor.peek())) return left;
    const operator = cursor.next();
    const right = convert(parseAssignment(unit), operator.length === 3 ? undefined : left.type.scalar);
    return { code: `${left.code} ${operator} ${right.code}`, type: left.type, constant: false };
  });
}

/** A declaration's value, which may be a list in braces. */
export function parseInitialiser(unit: Unit, type: Type): Expression {
  const { cursor } = unit;
  if (!cursor.accept('{')) return convert(parseAssignment(unit), type.scalar);
  const fields = [...(type.fields?.values() ?? [])];
  let index = 0;
  const values = cursor.list('}', () => cursor.nested(() => parseInitialiser(unit, fields[index++] ?? partOf(type))));
  return construct(unit, type, values);
}

/** Any `[n]` after a type or a name. `hollow` arrays get a single element. */
export function parseArraySizes(unit: Unit, element: Type, hollow = false): Type {
  const { cursor } = unit;
  if (!cursor.accept('[')) return element;
  const size = cursor.peek() === ']' ? null : parseAssignment(unit);
  cursor.expect(']');
  const inner = cursor.nested(() => parseArraySizes(unit, element, hollow));
  if (hollow) return { ...arrayOf(unit, inner, '1'), hollow };
  return arrayOf(unit, inner, size ? String(size.value ?? withoutMarks(size.code)) : '');
}

function partOf(type: Type): Type {
  return type.element ?? (type.scalar ? shaped(type.scalar, type.columns > 1 ? type.rows : 1) : UNKNOWN);
}

function binary(operator: string, a: Expression, b: Expression): Expression {
  const [left, right] = operator === '<<' || operator === '>>' ? [a, b] : unify(a, b);
  const type = GIVES_BOOL.has(operator) ? BOOL : arithmeticType(operator, left.type, right.type);
  const value = Math.trunc(ARITHMETIC[operator](left.value ?? Number.NaN, right.value ?? Number.NaN));
  const known = left.value !== undefined && right.value !== undefined && Number.isFinite(value);
  const constant = left.constant && right.constant;
  return { code: `${left.code} ${operator} ${right.code}`, type, constant, value: known ? value : undefined };
}

function parseChoice(unit: Unit, condition: Expression): Expression {
  const first = parseExpression(unit);
  unit.cursor.expect(':');
  const [yes, no] = unify(first, parseAssignment(unit));
  const { type } = yes;
  if (!type.fields && !type.element) {
    const constant = condition.constant && yes.constant && no.constant;
    return { code: `${condition.code} ? ${yes.code} : ${no.code}`, type, constant };
  }
  // WebGL does not allow ?: on structs and arrays.
  unit.helper(`${type.name} desktop_pick(bool c, ${type.name} a, ${type.name} b) { if (c) return a; return b; }`);
  return { code: `desktop_pick(${condition.code}, ${yes.code}, ${no.code})`, type, constant: false };
}

function parseUnary(unit: Unit): Expression {
  const { cursor } = unit;
  if (PREFIX_OPERATORS.has(cursor.peek())) {
    const operator = cursor.next();
    const { code, type, constant, value } = cursor.nested(() => parseUnary(unit));
    return { code: `${operator} ${code}`, type, constant, value: operator === '-' && value ? -value : undefined };
  }
  const mark = unit.markIfMoved();
  let expression = parsePrimary(unit);
  for (;;) {
    if (cursor.accept('[')) expression = parseIndex(unit, expression);
    else if (cursor.accept('.')) expression = parseMember(unit, expression);
    else if (cursor.peek() === '++' || cursor.peek() === '--') {
      expression = { code: expression.code + cursor.next(), type: expression.type, constant: false };
    } else return mark ? { ...expression, code: mark + expression.code } : expression;
  }
}

function parseIndex(unit: Unit, { code, type, constant }: Expression): Expression {
  const index = parseExpression(unit);
  unit.cursor.expect(']');
  return {
    code: `${code}[${type.hollow ? '0' : index.code}]${type.wrapper ? '.items' : ''}`,
    type: partOf(type),
    constant: constant && index.constant,
  };
}

function parseMember(unit: Unit, { code, type, constant, read }: Expression): Expression {
  const { cursor } = unit;
  const name = cursor.name();
  if (name === 'length' && cursor.accept('(')) {
    cursor.expect(')');
    const length = type.length ?? String(type.columns > 1 ? type.columns : type.rows);
    return { code: `int(${length})`, type: INT, constant: true, value: Number(length) || undefined };
  }
  if (type.fields && !type.fields.has(name)) cursor.fail(`A ${withAuthorsNames(type.name)} has no '${name}'.`);
  if (!type.scalar) return { code: `${code}.${variableName(name)}`, type: type.fields?.get(name) ?? UNKNOWN, constant };
  if (!/^(?:[xyzw]{1,4}|[rgba]{1,4}|[stpq]{1,4})$/.test(name)) cursor.fail(`A ${type.name} has no '${name}'.`);
  if (read) read.channels = name.length;
  const result = shaped(type.scalar, name.length);
  if (type.rows > 1) return { code: `${code}.${name}`, type: result, constant };
  // Only desktop GLSL swizzles scalars.
  return { code: name.length === 1 ? code : `${result.name}(${code})`, type: result, constant };
}

function parsePrimary(unit: Unit): Expression {
  const { cursor } = unit;
  const { origin } = cursor;
  if (cursor.accept('(')) {
    const inner = parseExpression(unit);
    cursor.expect(')');
    return { ...inner, code: `(${inner.code})` };
  }
  if (!isName(cursor.peek())) return parseNumber(unit);
  const name = cursor.next();
  if (name === 'true' || name === 'false') return { code: name, type: BOOL, constant: true };
  const type = unit.type(name);
  if (type) {
    const whole = parseArraySizes(unit, type);
    cursor.expect('(');
    return construct(unit, whole, parseArguments(unit));
  }
  if (cursor.accept('(')) return call(unit, name, parseArguments(unit), origin);
  const variable = unit.variable(name);
  if (!variable) unit.undeclared(name, origin);
  return variable ?? { code: name, type: UNKNOWN, constant: false };
}

function parseArguments(unit: Unit): Expression[] {
  unit.cursor.accept('void');
  return unit.cursor.list(')', () => parseAssignment(unit));
}

function parseNumber({ cursor }: Unit): Expression {
  const text = cursor.peek();
  const { value, whole } = numberOf(text);
  if (Number.isNaN(value)) cursor.fail(`Expected a value, not ${cursor.describeNext()}.`);
  cursor.next();
  if (whole) return { code: text, type: shaped(/u$/i.test(text) ? 'uint' : 'int'), constant: true, value };
  const digits = text.replace(/[lf]+$/i, '');
  return { code: /[.e]/i.test(digits) ? digits : `${digits}.0`, type: shaped('float'), constant: true };
}
