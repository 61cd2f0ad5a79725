import { Cursor } from '../source/cursor';
import { LIMITS } from '../source/limits';
import { numberOf, parseBinary } from '../source/operators';
import { type Diagnostic, type Origin, SourceError, warningAt } from '../source/origin';
import type { Property } from '../source/properties';
import { isName, lexText } from '../source/tokens';
import { type Formulas, OPERATIONS, type Term } from './formula';
import { BIOME_CATEGORIES, BIOMES, BUILT_IN_UNIFORMS } from './iris';

const KEY = /^(uniform|variable)\.(float|int|bool|vec[234])\.(\w+)$/;
const MAX_TOKENS = 4000;
const CONSTANTS = new Map<string, number>([
  ['true', 1],
  ['false', 0],
  ...['NONE', 'RAIN', 'SNOW'].map((name, i): [string, number] => [`PPT_${name}`, i]),
  ...BIOME_CATEGORIES.map((name, i): [string, number] => [`CAT_${name}`, i]),
  ...BIOMES.map((name, i): [string, number] => [`BIOME_${name}`, i]),
]);

/** The custom uniforms of `shaders.properties`. A formula is parsed only when a patch needs it. */
export class CustomUniforms {
  readonly formulas: Formulas = new Map();
  private readonly lines = new Map<string, Property & { type: string; uniform: boolean }>();
  private readonly parsing: string[] = [];

  constructor(
    properties: readonly Property[],
    private readonly diagnostics: Diagnostic[],
  ) {
    for (const property of properties) {
      const [, kind, type, name] = KEY.exec(property.key) ?? [];
      if (name) this.lines.set(name, { ...property, type, uniform: kind === 'uniform' });
    }
  }

  /** In GLSL, for a name that voxy.json may list. */
  typeOf(name: string): string | undefined {
    const line = this.lines.get(name);
    if (!line?.uniform) return BUILT_IN_UNIFORMS.get(name)?.type;
    return line.type === 'bool' ? 'int' : line.type;
  }

  /** Adds this name's formula, and those it builds on, to `formulas`. One that is faulty gives 0 and a warning. */
  require(name: string): void {
    const line = this.lines.get(name);
    if (!line || this.formulas.has(name)) return;
    let term: Term = 0;
    this.parsing.push(name);
    try {
      term = this.parse(line.value, line.origin);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.diagnostics.push(warningAt(line.origin, `${name} is taken as 0. ${error.message}`));
    }
    this.parsing.pop();
    this.formulas.set(name, { type: line.type, term });
  }

  private parse(text: string, origin: Origin): Term {
    const tokens = lexText(
      text.replaceAll('≠', '!=').replaceAll('≤', '<=').replaceAll('≥', '>=').replaceAll('--', '- -'),
      origin,
    );
    const cursor = new Cursor(tokens, origin);
    if (tokens.length > MAX_TOKENS) cursor.fail(`Its formula has more than ${MAX_TOKENS} tokens.`);
    if (this.parsing.length > LIMITS.nesting)
      cursor.fail(`Formulas build on more than ${LIMITS.nesting} others in a row.`);
    const term = this.parseTerm(cursor);
    if (!cursor.done && cursor.peek() !== ';') cursor.fail(`Expected an operator before ${cursor.describeNext()}.`);
    return term;
  }

  private parseTerm(cursor: Cursor): Term {
    const operand = (): Term => cursor.nested(() => this.parseOperand(cursor));
    return parseBinary<Term>(cursor, operand, (call, left, right) => ({ call, terms: [left, right] }));
  }

  private parseOperand(cursor: Cursor): Term {
    const inner = (): Term => cursor.nested(() => this.parseOperand(cursor));
    if (cursor.accept('-')) return { call: '-', terms: [0, inner()] };
    if (cursor.accept('+')) return inner();
    if (cursor.accept('!')) return { call: '!', terms: [inner()] };
    let term = this.parsePrimary(cursor);
    while (cursor.peek().startsWith('.')) {
      // The lexer takes the `.0.1` of a matrix element for a number.
      const path = cursor.accept('.') ? [cursor.name()] : cursor.next().slice(1).split('.');
      for (const part of path) {
        const index = ['xrs0', 'ygt1', 'zbp2', 'waq3'].findIndex((names) => part.length === 1 && names.includes(part));
        if (index < 0) cursor.fail(`'${part}' is not a component.`);
        term = { call: '.', terms: [term, index] };
      }
    }
    return term;
  }

  private parsePrimary(cursor: Cursor): Term {
    if (cursor.accept('(')) {
      const term = this.parseTerm(cursor);
      cursor.expect(')');
      return term;
    }
    const text = cursor.next();
    if (!isName(text)) {
      const { value } = numberOf(text);
      return Number.isNaN(value) ? cursor.fail(`Expected a value, not '${text}'.`) : value;
    }
    if (!cursor.accept('(')) return this.resolve(text, cursor);
    const terms = cursor.list(')', () => this.parseTerm(cursor));
    if (terms.length === 0 && !text.startsWith('random')) cursor.fail(`${text} needs an argument.`);
    // Nothing that packs smooth changes here, so it has its final value at once. A leading number is only an id.
    if (text === 'smooth') return terms[terms.length > 1 && typeof terms[0] === 'number' ? 1 : 0];
    return OPERATIONS.has(text) ? { call: text, terms } : cursor.fail(`'${text}' is not a function.`);
  }

  private resolve(name: string, cursor: Cursor): Term {
    if (this.parsing.includes(name)) cursor.fail(`Its formula leads back to ${name}.`);
    if (this.lines.has(name) || BUILT_IN_UNIFORMS.has(name)) {
      this.require(name);
      return name;
    }
    return CONSTANTS.get(name) ?? (name.startsWith('BIOME_') ? -1 : cursor.fail(`'${name}' is not known.`));
  }
}
