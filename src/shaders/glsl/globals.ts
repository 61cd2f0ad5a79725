import { type Origin, warningAt } from '../source/origin';
import {
  type Declarator,
  declarationCode,
  declare,
  defineStruct,
  parseDeclarator,
  parseFields,
  parseQualifiers,
  parseType,
  parseTypeOrStruct,
  type Qualifiers,
} from './declarations';
import { parseArraySizes } from './expressions';
import { DAYLIGHT_UNIFORM, functionName, variableName } from './names';
import type { Parameter } from './overloads';
import { parseBlock } from './statements';
import { isImage, isSampler, type Type } from './types';
import { type Entity, newEntity, type Unit } from './unit';

/** A value that comes from outside the shader. */
interface Input {
  name: string;
  type: Type;
  entity: Entity;
}

/** The patch writes a global variable, which is copied to the real output afterwards. */
interface Output {
  location: number;
  code: string;
  type: Type;
  entity: Entity;
}

/** Reads the top level of a shader. */
export class Globals {
  readonly inputs: Input[] = [];
  readonly outputs: Output[] = [];

  constructor(private readonly unit: Unit) {}

  addInput(name: string, type: Type): void {
    const entity = newEntity();
    declare(this.unit, { name, type, value: null, constant: false }, entity);
    this.unit.items.push({ owner: entity, code: `\nuniform highp ${type.name} ${variableName(name)};` });
    this.inputs.push({ name, type, entity });
  }

  parseDeclaration(): void {
    const { unit } = this;
    const { cursor } = unit;
    if (cursor.accept(';')) return;
    if (cursor.accept('precision')) {
      while (cursor.next() !== ';');
      return;
    }
    const shared = newEntity();
    unit.entity = shared;
    const mark = unit.mark();
    const qualifiers = parseQualifiers(unit);
    if (cursor.accept(';')) return;
    if (qualifiers.words.size > 0 && cursor.peek(1) === '{' && cursor.peek() !== 'struct') {
      this.parseInterfaceBlock(mark);
      return;
    }
    const { type, code } = parseTypeOrStruct(unit);
    unit.items.push({ owner: shared, code: mark + code });
    if (cursor.peek(1) === '(') {
      this.parseFunction(type, mark);
      return;
    }
    cursor.list(';', () => {
      unit.entity = newEntity([shared]);
      const [start, { origin }] = [unit.mark(), cursor];
      this.addVariable(parseDeclarator(unit, type, qualifiers), qualifiers, start, origin);
    });
  }

  private addVariable(declarator: Declarator, { words, layout }: Qualifiers, mark: string, origin: Origin): void {
    const { unit } = this;
    const { name, type, value } = declarator;
    if (words.has('uniform')) {
      if (this.inputs.some((input) => input.name === name)) return;
      if (!isImage(type)) {
        const message = `Voxy feeds no uniform that a patch declares itself. List ${name} in voxy.json instead.`;
        unit.entity.faults.push(warningAt(origin, message));
      }
      if (isSampler(type)) {
        this.addInput(name, type);
        return;
      }
    }
    if (isImage(type)) {
      declare(unit, declarator);
      return;
    }
    declare(unit, declarator, unit.entity);
    const late = value !== null && !value.constant;
    unit.items.push({
      owner: unit.entity,
      code: mark + declarationCode(late ? { ...declarator, value: null } : declarator),
      initialiser: late ? `${mark}${variableName(name)} = ${value.code};` : undefined,
    });
    if (!words.has('out') || layout.get('index')) return;
    const first = layout.get('location') ?? this.outputs.length;
    for (let i = 0; i < Math.min(8, Number(type.length ?? 1)); i++) {
      const code = variableName(name) + (type.element ? `[${i}]` : '');
      this.outputs.push({ location: first + i, code, type: type.element ?? type, entity: unit.entity });
    }
  }

  /** Nothing fills a storage, uniform or input block here, so it becomes ordinary variables. */
  private parseInterfaceBlock(mark: string): void {
    const { unit } = this;
    const { cursor } = unit;
    const { origin } = cursor;
    const blockName = cursor.name();
    let fields = parseFields(unit, true);
    const shared = unit.entity;
    shared.faults.push(
      warningAt(origin, 'This buffer holds stand-in values: the passes that fill it do not run here.'),
    );
    if (cursor.peek() !== ';') {
      const { type, code } = defineStruct(unit, `${blockName}_block`, fields);
      unit.items.push({ owner: shared, code: mark + code });
      fields = new Map([[cursor.name(), parseArraySizes(unit, type, true)]]);
    }
    cursor.expect(';');
    for (const [name, type] of fields) {
      const declarator = { name, type, value: null, constant: false };
      const owner = newEntity([shared]);
      unit.entity = owner;
      const initialiser = mark + this.neutralValues(variableName(name), name, type);
      declare(unit, declarator, owner);
      unit.items.push({ owner, code: mark + declarationCode(declarator), initialiser });
    }
  }

  /** Zeros would leave the world black and collapse its geometry where a buffer holds light or a matrix. */
  private neutralValues(code: string, name: string, { fields, name: type }: Type): string {
    if (type.match(/^mat\d$/)) return `${code} = ${type}(1.0);`;
    if (type === 'vec3' && /(sun|sky|light|ambient).*(colou?r|ance)/i.test(name)) {
      return `${code} = ${this.unit.variable(DAYLIGHT_UNIFORM)?.code} * ${/(sky|ambient)/i.test(name) ? 0.4 : '1.0'};`;
    }
    const plain = [...(fields ?? [])].filter(([, field]) => !field.fields);
    return plain.map(([field, type]) => this.neutralValues(`${code}.${variableName(field)}`, field, type)).join('');
  }

  private parseFunction(result: Type, mark: string): void {
    const { unit } = this;
    const { cursor } = unit;
    const { origin } = cursor;
    const name = cursor.name();
    cursor.expect('(');
    if (cursor.peek(1) === ')') cursor.accept('void');
    unit.inScope(() => {
      const list = cursor.list(')', () => this.parseParameter());
      const parameters = list.map(({ type, written }) => ({ type, written }));
      const key = (list: Parameter[]): string => list.map(({ type }) => type.name).join();
      const overloads = unit.functions.get(name) ?? [];
      let known = overloads.find((overload) => key(overload.parameters) === key(parameters));
      if (!known) {
        known = { result, parameters, entity: newEntity(), defined: false };
        unit.functions.set(name, [...overloads, known]);
      }
      known.entity.uses.add(unit.entity);
      const head = `${mark}${result.name} ${functionName(name)}(${list.map(({ code }) => code).join(', ')})`;
      const prototype = cursor.accept(';');
      const code = prototype ? `${head};` : `${head} ${parseBlock(unit, { result })}`;
      if (known.defined && !prototype) {
        known.entity.faults.push({ severity: 'error', message: `'${name}' is defined twice.`, ...origin });
      }
      known.defined ||= !prototype;
      unit.items.push({ owner: known.entity, code });
    });
  }

  private parseParameter(): Parameter & { code: string } {
    const { unit } = this;
    const { cursor } = unit;
    const { words } = parseQualifiers(unit);
    const base = parseType(unit);
    const name = ',)'.includes(cursor.peek()) ? `unnamed${cursor.position}` : cursor.name();
    const type = parseArraySizes(unit, base);
    declare(unit, { name, type, value: null, constant: false });
    const direction =
      words.has('inout') || (words.has('in') && words.has('out')) ? 'inout ' : words.has('out') ? 'out ' : '';
    return { type, written: direction !== '', code: `${direction}${type.name} ${variableName(name)}` };
  }
}
