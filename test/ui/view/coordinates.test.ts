import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDestination } from '../../../src/ui/view/coordinates';

const parse = (text) => parseDestination(text, { x: 1000, y: 70, z: 2000 });

test.each([
  '120 64 -300',
  '  120,64,-300 ',
  '120, 64, -300',
  '120, 64,-300',
  '120\t64\t-300\r\n',
  '120; 64; -300',
  '120/64/-300',
  '(120, 64, −300)',
  '\ufeff１２０\u00a064\u00a0–300',
  'x: 120 y: 64 z: -300',
  'X=120, Z=-300, Y=64',
  'x120 y64 z-300',
  '{"x":120,"y":64,"z":-300}',
  'Pos: [120.0d, 64.0d, -300.0d]',
  'My base is at 120 64 -300.',
  'XYZ: 120.000 / 64.00000 / -300.000',
  'XYZ: 120,000 / 64,00000 / -300,000',
  'Minecraft 1.21.4 (1.21.4/vanilla) 60 fps XYZ: 120.000 / 64.00000 / -300.000 Block: 120 64 -300 Chunk: 7 4 -19',
  'Block: 120 64 -300 [8 0 4]',
  'Targeted Block: 120, 64, -300',
  '/tp 120 64 -300',
  '/tp Player_42 120 64 -300',
  '/tp 2fast 120 64 -300 ~ ~',
  '/teleport @e[limit=1,x=5,z=9] 120 64 -300',
  '/setblock 120 64 -300 minecraft:wheat[age=7]',
  '/summon minecraft:pig 120.00 64.00 -300.00 {Health: 10.0f}',
  '~-880 ~-6 ~-2300',
])('%j is 120, 64, -300', (text) => {
  expect(parse(text)).toEqual({ x: 120, y: 64, z: -300 });
});

test.each([
  ['120 -300', { x: 120, z: -300 }],
  ['1,200', { x: 1, z: 200 }],
  ['100,200,300', { x: 100, y: 200, z: 300 }],
  ['29,999,000, -3,400', { x: 29_999_000, z: -3400 }],
  ['1,200 64 3,400', { x: 1200, y: 64, z: 3400 }],
  ['12,5 64 -7,25', { x: 12.5, y: 64, z: -7.25 }],
  ['X: 120 Z: -300', { x: 120, z: -300 }],
  ['The nearest minecraft:village_plains is at [120, ~, -300] (1523 blocks away)', { x: 120, z: -300 }],
  ['region/r.-1.2.mca', { x: -256, z: 1280 }],
  ['Chunk -3, 5', { x: -40, z: 88 }],
  ['Chunk: 7 4 -19 [7 13 in r.0.-1.mca]', { x: 120, z: -296 }],
  ['Chunk: 8 0 4 in 7 4 -19', { x: 120, z: -296 }],
  [
    '/execute in minecraft:the_nether run tp @s 1.50 64.00 -2.50 -450.15 12.30',
    { x: 1.5, y: 64, z: -2.5, facing: { yaw: -450.15, pitch: 12.3 }, dimension: 'minecraft:the_nether' },
  ],
])('%j', (text, expected) => {
  expect(parse(text)).toEqual(expected);
});

test.each([
  ['', /Type X and Z/],
  ['home', /Type X and Z/],
  ['12', /Type X and Z/],
  ['1 2 3 4', /Type X and Z/],
  ['100,64 -300', /“100,64” could be one number or two/],
  ['1e999 0', /world border/],
  ['30000001 0', /world border/],
  ['1 '.repeat(50_000), /too long/],
])('refusal %#', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('whatever is typed gives a finite place or advice', () => {
  const pieces = fc.constantFrom(...'0123456789-+., ~/xyzde:[', 'XYZ: ', 'tp ', 'Chunk ', 'r.');
  fc.assert(
    fc.property(fc.array(pieces, { size: 'medium' }), (parts) => {
      try {
        const { x, y = 0, z } = parse(parts.join(''));
        return [x, y, z].every(Number.isFinite);
      } catch (error) {
        return /Type X and Z|world border/.test(error.message);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
