import { expect, test } from 'vitest';
import { partsOf } from '../../../src/blocks/packs/block-states';

const models = (definition, properties) =>
  partsOf(definition, properties).map((part) => part.map(({ model }) => model).join('|'));
const part = (model, when?) => ({ when, apply: { model } });

test('a variant matches on the properties that it names', () => {
  const variants = { 'half=top,lit=true': { model: 'a' }, 'half=top,lit=false': [{ model: 'b' }, { model: 'c' }] };
  expect(models({ variants }, { half: 'top', lit: 'true', waterlogged: 'true' })).toEqual(['a']);
  expect(models({ variants }, { half: 'top' })).toEqual(['b|c']);
  expect(models({ variants }, { half: 'bottom' })).toEqual([]);
});

test('multipart conditions take alternatives, negation, OR and AND', () => {
  const multipart = [
    part('always'),
    part('either', { age: '1|2' }),
    part('not', { age: '!1|2' }),
    part('bare', { lit: true, age: 2 }),
    part('nested', { OR: [{ age: '9' }, { AND: [{ lit: 'false' }, { age: '3' }] }] }),
  ];
  expect(models({ multipart }, { age: '2', lit: 'true' })).toEqual(['always', 'either', 'bare']);
  expect(models({ multipart }, { age: '3', lit: 'false' })).toEqual(['always', 'not', 'nested']);
});

test('walls connect whichever of the world and the jar is older', () => {
  expect(
    models({ multipart: [part('low', { east: 'low' }), part('tall', { east: 'tall' })] }, { east: 'true' }),
  ).toEqual(['low']);
  expect(models({ multipart: [part('side', { east: 'true' })] }, { east: 'tall' })).toEqual(['side']);
});

test("Forge's format puts a variant together from defaults and properties", () => {
  const definition = {
    forge_marker: 1,
    defaults: { model: 'cube_column', textures: { end: 'a', side: 'b' } },
    variants: { axis: { y: {}, z: { x: 90, textures: { side: 'c' } } }, inventory: [{}] },
  };
  expect(partsOf(definition, { axis: 'z' })).toMatchObject([
    [{ model: 'cube_column', x: 90, textures: { end: 'a', side: 'c' } }],
  ]);
});

test('refuses conditions nested without end', () => {
  const when = Array.from({ length: 100 }).reduce((inner) => ({ OR: [inner] }), {});
  expect(() => partsOf({ multipart: [part('a', when)] }, {})).toThrow('nested more than 32 deep');
});
