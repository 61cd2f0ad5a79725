import type { Origin } from '../source/origin';
import { functionName } from './names';
import { type BuiltIn, bestOverload, builtInsNamed } from './overloads';
import { convert, type Expression, INT, isImage, isSampler, type Scalar, shaped, type Type, UNKNOWN } from './types';
import { type Unit, withoutMarks } from './unit';

const codes = (values: readonly Expression[]): string => values.map((value) => value.code).join(', ');
const allConstant = (values: readonly Expression[]): boolean => values.every((value) => value.constant);

export function arrayOf(unit: Unit, element: Type, length: string): Type {
  const wrapper = element.element && element.length ? `row_${element.name.replace(/\W+/g, 'x')}` : undefined;
  if (wrapper) unit.helper(`struct ${wrapper} { ${element.name} items; };`);
  return { name: `${wrapper ?? element.name}[${length}]`, rows: 1, columns: 1, element, length, wrapper };
}

export function construct(unit: Unit, wanted: Type, values: Expression[]): Expression {
  let type = wanted;
  let parts = values;
  if (wanted.element) {
    const element = wanted.element.length === '' && values[0] ? values[0].type : wanted.element;
    type = arrayOf(unit, element, wanted.length || String(values.length));
    parts = values.map((value) =>
      type.wrapper ? { ...value, code: `${type.wrapper}(${value.code})` } : convert(value, element.scalar),
    );
  } else if (wanted.fields) {
    const fields = [...wanted.fields.values()];
    parts = values.map((value, i) => convert(value, fields[i]?.scalar));
  }
  const value = type.name === 'int' || type.name === 'uint' ? values[0]?.value : undefined;
  return { code: `${type.name}(${codes(parts)})`, type, constant: allConstant(values), value };
}

export function call(unit: Unit, name: string, values: Expression[], origin: Origin): Expression {
  const types = values.map((value) => value.type);
  const own = unit.functions.get(name) ?? [];
  const overload = bestOverload([...own, ...builtInsNamed(name)], types);
  if (overload) {
    const list = codes(values.map((value, i) => convert(value, overload.parameters[i].type.scalar)));
    const type = overload.result;
    if ('entity' in overload) {
      unit.entity.uses.add(overload.entity);
      return { code: `${functionName(name)}(${list})`, type, constant: false };
    }
    if (overload.body) return { code: `${supply(unit, overload)}(${list})`, type, constant: false };
    const read =
      type.rows === 4 && isSampler(types[0]) ? { sampler: withoutMarks(values[0].code), channels: 4 } : undefined;
    if (read) unit.entity.reads.push(read);
    const constant = allConstant(values) && !/^(dFd|fwidth)/.test(name);
    return { code: `${overload.name}(${list})`, type, constant, read };
  }
  const special = own.length === 0 && values.length > 0 ? specialCall(name, values) : undefined;
  if (special) return special;
  if (own.length === 0 && builtInsNamed(name).length === 0) unit.undeclared(name, origin);
  else {
    const message = `No form of '${name}' takes (${types.map((type) => type.name).join(', ')}).`;
    unit.entity.faults.push({ severity: 'error', message, ...origin });
  }
  return { code: name, type: UNKNOWN, constant: false };
}

/** Declares our version of a function that GLSL ES lacks. */
function supply(unit: Unit, { name, result, parameters, body }: BuiltIn): string {
  const list = parameters.map(({ type, written }, i) => `${written ? 'out ' : ''}${type.name} ${'abcd'[i]}`);
  unit.helper(`${result.name} desktop_${name}(${list.join(', ')}) { ${body} }`);
  return `desktop_${name}`;
}

function specialCall(name: string, values: Expression[]): Expression | undefined {
  const { type } = values[0];
  const zero = (type: Type): Expression => ({ code: `${type.name}(0)`, type, constant: false });
  const matrix = (rows: number, columns: number, parts: Expression[]): Expression => ({
    code: `${name}(${codes(parts.map((part) => convert(part, 'float')))})`,
    type: shaped('float', rows, columns),
    constant: allConstant(parts),
  });
  if (name === 'transpose' && type.columns > 1) return matrix(type.columns, type.rows, values);
  if (name === 'outerProduct' && values.length === 2) return matrix(type.rows, values[1].type.rows, values);
  // WebGL2 has no images and no atomics: they read as zero and take no writes.
  if (name.startsWith('atomic')) return zero(type);
  if (!isImage(type)) return undefined;
  const scalar: Scalar = type.name.startsWith('u') ? 'uint' : type.name.startsWith('ii') ? 'int' : 'float';
  if (name === 'imageLoad') return zero(shaped(scalar, 4));
  if (name === 'imageSize') return zero(shaped('int', Number(/\d/.exec(type.name)?.[0] ?? 2)));
  return name.startsWith('image') ? zero(name === 'imageStore' ? INT : shaped(scalar)) : undefined;
}
