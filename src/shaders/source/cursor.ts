import { LIMITS } from './limits';
import { type Origin, SourceError } from './origin';
import { isName, type Token } from './tokens';

/** A parser's place in a list of tokens. */
export class Cursor {
  position = 0;
  private depth = 0;

  /** `fallback` is blamed when there is no token at all. */
  constructor(
    private readonly tokens: readonly Token[],
    private readonly fallback: Origin,
  ) {}

  get done(): boolean {
    return this.position >= this.tokens.length;
  }

  get origin(): Origin {
    return (this.tokens[this.position] ?? this.tokens.at(-1))?.origin ?? this.fallback;
  }

  /** Empty at the end. */
  peek(ahead = 0): string {
    return this.tokens[this.position + ahead]?.text ?? '';
  }

  next(): string {
    if (this.done) this.fail('The text ends too soon. Is a bracket left open?');
    return this.tokens[this.position++].text;
  }

  accept(text: string): boolean {
    if (this.peek() !== text) return false;
    this.position++;
    return true;
  }

  expect(text: string): void {
    if (this.accept(text)) return;
    // What is missing belongs after the last token, which may be lines above the next.
    const origin = this.tokens[this.position - 1]?.origin ?? this.origin;
    throw new SourceError(origin, `Expected '${text}' before ${this.describeNext()}.`);
  }

  name(): string {
    if (!isName(this.peek())) this.fail(`Expected a name, not ${this.describeNext()}.`);
    return this.next();
  }

  describeNext(): string {
    return this.done ? 'the end' : `'${this.peek().slice(0, 40)}'`;
  }

  fail(message: string): never {
    throw new SourceError(this.origin, message);
  }

  /** Items between commas, up to and including `close`. */
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(close)) {
      items.push(item());
      if (this.peek() !== close && !this.accept(',')) this.expect(close);
    }
    return items;
  }

  nested<T>(parse: () => T): T {
    if (++this.depth > LIMITS.nesting) this.fail(`This is nested more than ${LIMITS.nesting} deep.`);
    const result = parse();
    this.depth--;
    return result;
  }
}
