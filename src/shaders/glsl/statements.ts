import {
  declarationCode,
  declare,
  parseDeclarator,
  parseQualifiers,
  parseTypeOrStruct,
  startsDeclaration,
} from './declarations';
import { parseExpression } from './expressions';
import { LOOP_HOOK } from './names';
import { convert, type Type } from './types';
import type { Unit } from './unit';

/** What the statements are inside. */
interface Surroundings {
  /** What the function returns. */
  result: Type;
  /** The type of the nearest switch's selector. */
  selector?: Type;
}

/** From an opening brace to its closing one, in the current scope. */
export function parseBlock(unit: Unit, around: Surroundings, ending = ''): string {
  unit.cursor.expect('{');
  let code = '{';
  while (!unit.cursor.accept('}')) {
    if (unit.cursor.done) unit.cursor.expect('}');
    code += parseStatement(unit, around);
  }
  return `${code} ${ending}}`;
}

function parseStatement(unit: Unit, around: Surroundings): string {
  return unit.mark() + unit.cursor.nested(() => parseBareStatement(unit, around));
}

/** Always in braces, because one declaration of the author's may become several. */
function parseBody(unit: Unit, around: Surroundings): string {
  const braced = unit.cursor.peek() === '{';
  const code = unit.inScope(() => parseStatement(unit, around));
  return braced ? code : `{${code} }`;
}

function parseLoopBody(unit: Unit, around: Surroundings): string {
  return `{ ${LOOP_HOOK} ${parseBody(unit, around)} }`;
}

function parseBracketed(unit: Unit): ReturnType<typeof parseExpression> {
  unit.cursor.expect('(');
  const expression = parseExpression(unit);
  unit.cursor.expect(')');
  return expression;
}

function parseUpTo(unit: Unit, end: string, wanted?: Type): string {
  const code = unit.cursor.peek() === end ? '' : convert(parseExpression(unit), wanted?.scalar).code;
  unit.cursor.expect(end);
  return code;
}

function parseBareStatement(unit: Unit, around: Surroundings): string {
  const { cursor } = unit;
  if (cursor.peek() === '{') return unit.inScope(() => parseBlock(unit, around));
  if (cursor.accept('if')) return parseIf(unit, around);
  if (cursor.accept('for')) return unit.inScope(() => parseFor(unit, around));
  if (cursor.accept('while')) return `while (${parseBracketed(unit).code}) ${parseLoopBody(unit, around)}`;
  if (cursor.accept('do')) {
    const body = parseLoopBody(unit, around);
    cursor.expect('while');
    return `do ${body} while (${parseBracketed(unit).code})${parseUpTo(unit, ';')};`;
  }
  if (cursor.accept('switch')) {
    const { code, type } = parseBracketed(unit);
    // GLSL ES wants a statement after the last label.
    const ending = cursor.peek(1) === '}' ? '' : 'break; ';
    return `switch (${code}) ${unit.inScope(() => parseBlock(unit, { ...around, selector: type }, ending))}`;
  }
  if (cursor.accept('case')) return `case ${around.selector?.name}(${parseUpTo(unit, ':')}):`;
  if (cursor.accept('default')) return `default${parseUpTo(unit, ':')}:`;
  if (cursor.accept('return')) return `return ${parseUpTo(unit, ';', around.result)};`;
  if (['break', 'continue', 'discard'].includes(cursor.peek())) {
    const word = cursor.next();
    cursor.expect(';');
    return `${word};`;
  }
  return parseSimple(unit).join(' ');
}

/** A loop, not recursion: packs have chains of hundreds of `else if`. */
function parseIf(unit: Unit, around: Surroundings): string {
  let code = '';
  do {
    code += `if (${parseBracketed(unit).code}) ${parseBody(unit, around)}`;
    if (!unit.cursor.accept('else')) return code;
    code += ` ${unit.mark()}else `;
  } while (unit.cursor.accept('if'));
  return code + parseBody(unit, around);
}

function parseFor(unit: Unit, around: Surroundings): string {
  unit.cursor.expect('(');
  const first = parseSimple(unit);
  const last = first.pop() ?? ';';
  const loop = `for (${last} ${parseUpTo(unit, ';')}; ${parseUpTo(unit, ')')}) ${parseLoopBody(unit, around)}`;
  return first.length > 0 ? `{ ${first.join(' ')} ${loop} }` : loop;
}

/** An expression statement, or a declaration as one statement for each name. */
function parseSimple(unit: Unit): string[] {
  if (!startsDeclaration(unit)) return [`${parseUpTo(unit, ';')};`];
  const qualifiers = parseQualifiers(unit);
  const { type, code } = parseTypeOrStruct(unit);
  const statements = unit.cursor.list(';', () => {
    const declarator = parseDeclarator(unit, type, qualifiers);
    declare(unit, declarator);
    return declarationCode(declarator);
  });
  return code ? [code, ...statements] : statements;
}
