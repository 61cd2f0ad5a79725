import type { Cursor } from '../source/cursor';
import type { Diagnostic, Origin } from '../source/origin';
import type { Signature } from './overloads';
import { builtInType, type Expression, type SamplerRead, type Type } from './types';

/** Something declared at the top level. It is emitted only when the entry point leads to it. */
export interface Entity {
  uses: Set<Entity>;
  faults: Diagnostic[];
  reads: SamplerRead[];
}

/** A piece of the output, in source order. */
interface Item {
  owner: Entity;
  code: string;
  /** An assignment to run before the patch: GLSL ES takes only constants as global initialisers. */
  initialiser?: string;
}

interface Variable extends Expression {
  entity?: Entity;
}

interface PatchFunction extends Signature {
  entity: Entity;
  defined: boolean;
}

interface Scope {
  variables: Map<string, Variable>;
  structs: Map<string, { type: Type; entity: Entity }>;
}

const MARK = '\u0001';

export function newEntity(uses: Iterable<Entity> = []): Entity {
  return { uses: new Set(uses), faults: [], reads: [] };
}

/** What the translation of one shader has learnt so far. */
export class Unit {
  readonly items: Item[] = [];
  readonly functions = new Map<string, PatchFunction[]>();
  /** The top-level declaration being read. */
  entity = newEntity();
  private readonly scopes: Scope[] = [{ variables: new Map(), structs: new Map() }];
  private readonly helpers = new Map<string, Entity>();
  private readonly origins: Origin[] = [];

  /** `explain` may add to the message about an undeclared name. */
  constructor(
    readonly cursor: Cursor,
    private readonly explain: (name: string) => string,
  ) {}

  get scope(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  inScope<T>(parse: () => T): T {
    this.scopes.push({ variables: new Map(), structs: new Map() });
    const result = parse();
    this.scopes.pop();
    return result;
  }

  variable(name: string): Variable | undefined {
    const variable = this.scopes.findLast((scope) => scope.variables.has(name))?.variables.get(name);
    if (variable?.entity) this.entity.uses.add(variable.entity);
    return variable;
  }

  type(name: string): Type | undefined {
    const scope = this.scopes.findLast((scope) => scope.structs.has(name) || scope.variables.has(name));
    if (!scope) return builtInType(name);
    const struct = scope.structs.get(name);
    if (struct) this.entity.uses.add(struct.entity);
    return struct?.type;
  }

  undeclared(name: string, origin: Origin): void {
    this.entity.faults.push({
      severity: 'error',
      message: `'${name}' is not declared.${this.explain(name)}`,
      ...origin,
    });
  }

  /** Code of our own that the current declaration needs before it. */
  helper(code: string): void {
    let owner = this.helpers.get(code);
    if (!owner) {
      owner = newEntity(this.entity.uses);
      this.helpers.set(code, owner);
      this.items.push({ owner, code: `\n${code}` });
    }
    this.entity.uses.add(owner);
  }

  /** Put into code, it starts a new line of output that is known to come from where the cursor is. */
  mark(): string {
    const { origin } = this.cursor;
    if (this.origins.at(-1) !== origin) this.origins.push(origin);
    return `${MARK}${this.origins.length - 1}${MARK}`;
  }

  markIfMoved(): string {
    return this.origins.at(-1) === this.cursor.origin ? '' : this.mark();
  }

  /** Turns marks into line breaks, and gives the origin of each line. */
  resolveMarks(marked: string, start: Origin): { code: string; origins: Origin[] } {
    const lines: string[] = [];
    const origins: Origin[] = [];
    let origin = start;
    marked.split(MARK).forEach((part, i) => {
      if (i % 2 === 1) origin = this.origins[Number(part)];
      else {
        for (const line of part.split('\n').filter((line) => line.trim() !== '')) {
          lines.push(line);
          origins.push(origin);
        }
      }
    });
    return { code: lines.join('\n'), origins };
  }
}

export function withoutMarks(code: string): string {
  return code
    .split(MARK)
    .filter((_, i) => i % 2 === 0)
    .join('');
}
