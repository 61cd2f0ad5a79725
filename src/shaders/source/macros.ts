import { LIMITS } from './limits';
import { type Origin, SourceError } from './origin';
import { isName, joinTokens, lexText, type Token } from './tokens';

interface Macro {
  /** Null when it takes no brackets. */
  parameters: string[] | null;
  body: Token[];
}

/** A token, or the name of a macro whose expansion ends here. */
type Pending = Token | string;

/** The macros of one run of the preprocessor, and their expansion. */
export class Macros {
  private readonly macros = new Map<string, Macro>();
  private readonly expanding = new Set<string>();
  private spent = 0;
  private spentBeforeLine = 0;
  private depth = 0;

  constructor(defines: ReadonlyMap<string, string>, origin: Origin) {
    for (const [name, value] of defines) this.macros.set(name, { parameters: null, body: lexText(value, origin) });
  }

  has(name: string): boolean {
    return this.macros.has(name);
  }

  /** Takes what follows `#define`. */
  define([name, ...rest]: readonly Token[], origin: Origin): void {
    if (!name || !isName(name.text)) throw new SourceError(origin, '#define needs a name.');
    if (rest[0]?.text !== '(' || rest[0].spaced) {
      this.macros.set(name.text, { parameters: null, body: rest });
      return;
    }
    const close = rest.findIndex((token) => token.text === ')');
    if (close < 0) throw new SourceError(origin, `The parameters of ${name.text} have no closing bracket.`);
    const list = rest.slice(1, close).map((token) => token.text);
    const parameters = list.filter(isName);
    if (list.includes('.')) parameters.push('__VA_ARGS__');
    this.macros.set(name.text, { parameters, body: rest.slice(close + 1) });
  }

  undefine(name: string): void {
    this.macros.delete(name);
  }

  /** Expands `tokens`, and then each line that `more` gives until it has none. */
  expand(tokens: readonly Token[], more?: () => readonly Token[] | undefined): Token[] {
    const output: Token[] = [];
    const pending: Pending[] = tokens.toReversed();
    const next = (): Token | undefined => {
      for (;;) {
        const item = pending.pop();
        if (typeof item === 'object') return item;
        if (item !== undefined) {
          this.expanding.delete(item);
          continue;
        }
        const line = more?.();
        if (!line) return undefined;
        this.spent += line.length;
        this.spentBeforeLine = this.spent;
        this.spend(0, line[0]);
        for (let i = line.length - 1; i >= 0; i--) pending.push(line[i]);
      }
    };
    for (let token = next(); token; token = next()) {
      const macro = token.frozen ? undefined : this.macros.get(token.text);
      if (!macro || this.expanding.has(token.text)) {
        if (token.text === '__LINE__') output.push({ ...token, text: String(token.origin.line) });
        else output.push(macro ? { ...token, frozen: true } : token);
        continue;
      }
      let values: Token[][] = [];
      if (macro.parameters) {
        const open = next();
        if (open?.text !== '(') {
          if (open) pending.push(open);
          output.push(token);
          continue;
        }
        values = this.readArguments(token, macro.parameters, next);
      }
      const body = this.substitute(token, macro, values);
      this.expanding.add(token.text);
      pending.push(token.text);
      for (let i = body.length - 1; i >= 0; i--) {
        pending.push({ ...body[i], origin: token.origin, spaced: i === 0 ? token.spaced : body[i].spaced });
      }
    }
    return output;
  }

  private spend(count: number, at: Token): void {
    this.spent += count;
    if (this.spent > LIMITS.tokens) {
      throw new SourceError(at.origin, `The source with its includes grows past ${LIMITS.tokens} tokens.`);
    }
    if (this.spent - this.spentBeforeLine > LIMITS.tokensOfLine) {
      const outermost = this.expanding.values().next().value ?? at.text;
      throw new SourceError(
        at.origin,
        `The macro ${outermost} runs away: it grows past ${LIMITS.tokensOfLine} tokens.`,
      );
    }
  }

  private readArguments(call: Token, parameters: string[], next: () => Token | undefined): Token[][] {
    const values: Token[][] = [[]];
    for (let depth = 0; ; ) {
      const token = next();
      if (!token) throw new SourceError(call.origin, `The call of the macro ${call.text} has no closing bracket.`);
      if (token.text === '(') depth++;
      if (token.text === ')' && depth-- === 0) break;
      if (token.text === ',' && depth === 0 && parameters[values.length - 1] !== '__VA_ARGS__') values.push([]);
      else values[values.length - 1].push(this.expanding.has(token.text) ? { ...token, frozen: true } : token);
    }
    const given = parameters.length === 0 && values[0].length === 0 ? values.length - 1 : values.length;
    if (given !== parameters.length && parameters[given] !== '__VA_ARGS__') {
      throw new SourceError(call.origin, `The macro ${call.text} takes ${parameters.length} arguments, not ${given}.`);
    }
    return values;
  }

  private substitute(call: Token, { parameters, body }: Macro, values: Token[][]): Token[] {
    if (++this.depth > LIMITS.nesting) {
      throw new SourceError(call.origin, `Macros are nested more than ${LIMITS.nesting} deep.`);
    }
    const output: Token[] = [];
    const expanded: Token[][] = [];
    let previousLength = 0;
    for (let i = 0; i < body.length; i++) {
      const token = body[i];
      if (token.text === '##' || (token.text === '#' && parameters?.includes(body[i + 1]?.text))) continue;
      const index = parameters?.indexOf(token.text) ?? -1;
      const pasted = body[i - 1]?.text === '##';
      let part = index < 0 ? [token] : (values[index] ?? []);
      if (index >= 0 && body[i - 1]?.text === '#') part = [{ ...token, text: `"${joinTokens(part)}"` }];
      else if (index >= 0 && !pasted && body[i + 1]?.text !== '##') part = expanded[index] ??= this.expand(part);
      if (pasted && previousLength > 0 && part.length > 0) {
        part = [...this.paste(output.pop() as Token, part[0], call), ...part.slice(1)];
      }
      this.spend(part.length, call);
      for (let j = 0; j < part.length; j++)
        output.push(j === 0 && !pasted ? { ...part[0], spaced: token.spaced } : part[j]);
      previousLength = part.length + (pasted ? previousLength : 0);
    }
    this.spend(1, call);
    this.depth--;
    return output;
  }

  /** Packs paste things that make no single token, so the result may be several. */
  private paste(left: Token, right: Token, call: Token): Token[] {
    const text = left.text + right.text;
    if (text.length > LIMITS.tokenLength) {
      throw new SourceError(
        call.origin,
        `The macro ${call.text} runs away: it makes a name of ${text.length} letters.`,
      );
    }
    return lexText(text, call.origin).map((token, i) => (i === 0 ? { ...token, spaced: left.spaced } : token));
  }
}
