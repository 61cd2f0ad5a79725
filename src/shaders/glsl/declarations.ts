import { isName } from '../source/tokens';
import { parseArraySizes, parseAssignment, parseInitialiser } from './expressions';
import { variableName } from './names';
import { type Expression, namedType, type Type } from './types';
import type { Entity, Unit } from './unit';

const QUALIFIERS = new Set(
  (
    'const in out inout uniform buffer shared attribute varying flat smooth noperspective centroid invariant precise ' +
    'highp mediump lowp coherent volatile restrict readonly writeonly'
  ).split(' '),
);

export interface Qualifiers {
  words: Set<string>;
  layout: Map<string, number | undefined>;
}

export interface Declarator {
  name: string;
  type: Type;
  value: Expression | null;
  /** It can keep its `const`: GLSL ES allows that only for a constant value. */
  constant: boolean;
}

export function parseQualifiers(unit: Unit): Qualifiers {
  const { cursor } = unit;
  const qualifiers: Qualifiers = { words: new Set(), layout: new Map() };
  for (;;) {
    if (QUALIFIERS.has(cursor.peek())) qualifiers.words.add(cursor.next());
    else if (cursor.accept('layout')) {
      cursor.expect('(');
      cursor.list(')', () =>
        qualifiers.layout.set(cursor.name(), cursor.accept('=') ? parseAssignment(unit).value : 0),
      );
    } else return qualifiers;
  }
}

export function startsDeclaration(unit: Unit): boolean {
  const { cursor } = unit;
  const first = cursor.peek();
  if (QUALIFIERS.has(first) || first === 'struct') return true;
  if (!isName(first)) return false;
  let ahead = 1;
  for (let depth = 0; depth > 0 || cursor.peek(ahead) === '['; ahead++) {
    if (cursor.peek(ahead) === '') return false;
    depth += Number(cursor.peek(ahead) === '[') - Number(cursor.peek(ahead) === ']');
  }
  // An unknown type is told from a missing semicolon by what follows the second name.
  return isName(cursor.peek(ahead)) && (unit.type(first) !== undefined || '=;,'.includes(cursor.peek(ahead + 1)));
}

export function parseType(unit: Unit, hollow = false): Type {
  const { cursor } = unit;
  const type = unit.type(cursor.peek());
  if (!type) return cursor.fail(`Expected a type, not ${cursor.describeNext()}.`);
  cursor.next();
  return parseArraySizes(unit, type, hollow);
}

/** From the opening brace of a struct or a block to its closing one. */
export function parseFields(unit: Unit, hollow: boolean): Map<string, Type> {
  const { cursor } = unit;
  const fields = new Map<string, Type>();
  cursor.expect('{');
  while (!cursor.accept('}')) {
    if (cursor.accept(';')) continue;
    parseQualifiers(unit);
    const type = parseType(unit, hollow);
    cursor.list(';', () => fields.set(cursor.name(), parseArraySizes(unit, type, hollow)));
  }
  return fields;
}

export function defineStruct(unit: Unit, name: string, fields: Map<string, Type>): { type: Type; code: string } {
  const type = { ...namedType(variableName(name)), fields };
  unit.scope.structs.set(name, { type, entity: unit.entity });
  const members = [...fields].map(([field, { name }]) => `${name} ${variableName(field)};`);
  return { type, code: `struct ${type.name} { ${members.join(' ')} };` };
}

/** A type, and the code that defines it when it is a new struct. */
export function parseTypeOrStruct(unit: Unit): { type: Type; code: string } {
  const { cursor } = unit;
  if (!cursor.accept('struct')) return { type: parseType(unit), code: '' };
  const name = cursor.peek() === '{' ? `unnamed${cursor.position}` : cursor.name();
  return defineStruct(unit, name, parseFields(unit, false));
}

/** One name of a declaration, with its array sizes and its value. */
export function parseDeclarator(unit: Unit, base: Type, { words }: Qualifiers): Declarator {
  const { cursor } = unit;
  const name = cursor.name();
  const declared = parseArraySizes(unit, base);
  const value = cursor.accept('=') ? parseInitialiser(unit, declared) : null;
  const type = value?.type.element && declared.name.includes('[]') ? value.type : declared;
  return { name, type, value, constant: words.has('const') && value?.constant === true };
}

export function declare(unit: Unit, { name, type, value, constant }: Declarator, entity?: Entity): void {
  const known = constant && type.scalar !== 'float' ? value?.value : undefined;
  unit.scope.variables.set(name, { code: variableName(name), type, constant, value: known, entity });
}

export function declarationCode({ name, type, value, constant }: Declarator): string {
  return `${constant ? 'const ' : ''}${type.name} ${variableName(name)}${value ? ` = ${value.code}` : ''};`;
}
