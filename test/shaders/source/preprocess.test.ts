import { describe, expect, test } from 'vitest';
import { preprocess } from '../../../src/shaders/source/preprocess';
import { SourceFiles } from '../../../src/shaders/source/source-files';
import { joinTokens, linesOf } from '../../../src/shaders/source/tokens';

const tokens = (text, others = {}) =>
  preprocess(new SourceFiles(Object.entries({ 'a/main': text, ...others })), 'a/main', new Map([['VOXY', '2']]));
const run = (text, others?) => joinTokens(tokens(text, others));

function failure(text, others?) {
  try {
    tokens(text, others);
  } catch (error) {
    return `${error.origin.file}:${error.origin.line} ${error.message}`;
  }
}

describe('macros', () => {
  test.each([
    ['#define A 1\nA AB', '1 AB'],
    ['#define F(x, y) (x + y)\nF(g(1, 2),\n3)', '(g(1, 2) + 3)'],
    ['#define F (x)\nF', '(x)'],
    ['#define F(x) x\nF + F(F(2))', 'F + 2'],
    ['#define A A + B\n#define B A\nA', 'A + A'],
    ['#define F(x) G\n#define G(x) x!\nF(1)(2)', '2!'],
    ['#define N 2\n#define P(a, b) a ## b\n#define Q(a, b) P(a, b)\nP(vec, N) Q(vec, N)', 'vecN vec2'],
    ['#define P(a) a ## .x\nP(v)', 'v.x'],
    ['#define P(a, b) x a ## b\nP(, y)', 'x y'],
    ['#define S(a) #a\nS(b c)', '"b c"'],
    ['#define V(a, ...) a(__VA_ARGS__)\nV(f, 1, 2)', 'f(1, 2)'],
    ['#define E() e\nE()', 'e'],
    ['#define A 1 \\  \n + 2\nA', '1 + 2'],
    ['#define A 1\n#undef A\nA', 'A'],
    ['#define M -1\n2 -M', '2 - -1'],
    ['#define nightVision 0\n"nightVision", nightVision', '"nightVision", 0'],
    ['a /* #define a b\n*/ a // c\r\n"//"', 'a a "//"'],
    ['#version 460\n#extension GL_x : enable\n#pragma once\nx', 'x'],
  ])('%j gives %j', (source, expected) => expect(run(source)).toBe(expected));
});

describe('conditions', () => {
  test.each([
    ['VOXY == 2 && defined VOXY && !defined(OTHER)', true],
    ['OTHER', false],
    ['0.5 > 0', true],
    ['1 / 2', false],
    ['1.0f / 2', true],
    ['1 + 2 * 3 == 7 && (0x10 >> 2) == 4 && 010 == 8', true],
    ['-1 < 0 ? 0 : 1', false],
    ['0 && 1 / 0', false],
  ])('#if %s is %s', (condition, truth) => {
    expect(run(`#if ${condition}\nyes\n#else\nno\n#endif`)).toBe(truth ? 'yes' : 'no');
  });

  test('only the first true branch is taken, and skipped ones are not read', () => {
    expect(run('#if 0\n#if (\n#include "none"\n#else\na\n#endif\n#elif 1\nb\n#elif 1\nc\n#endif')).toBe('b');
  });

  test('a comma after the name is let pass', () => expect(run('#ifdef VOXY,\na\n#endif,')).toBe('a'));
});

test('tokens keep the file and line of their author through includes and macros', () => {
  const lines = linesOf(tokens('/*\n*/\n#include "b"\nM', { 'a/b': '\n#include "/Lib/../C"\nb', c: '#define M m\nc' }));
  expect(lines.map(({ text, origin }) => `${origin.file}:${origin.line} ${text}`)).toEqual([
    'c:2 c',
    'a/b:3 b',
    'a/main:4 m',
  ]);
});

describe('refusals', () => {
  const doubling = (line) => Array.from({ length: 40 }, (_, i) => line(i));
  test.each(
    [
      ['#include "b"', { 'a/b': '\n#include "main"' }, 'a/b:2 Include loop: a/main includes a/b includes a/main.'],
      ['\n#include "gone.glsl"', {}, 'a/main:2 The included file gone.glsl is not in the pack.'],
      ['\n#if 1\n', {}, 'a/main:2 This #if has no #endif.'],
      ['#endif', {}, 'a/main:1 This #endif has no #if.'],
      ['#error No clouds', {}, 'a/main:1 #error No clouds'],
      ['#define F(a) a\nF(1, 2)', {}, 'a/main:2 The macro F takes 1 arguments, not 2.'],
      [
        `${doubling((i) => `#define M${i} M${i + 1} M${i + 1}`).join('\n')}\nM0`,
        {},
        'a/main:41 The macro M0 runs away',
      ],
      [`#define D(a) a a\n${'D('.repeat(40)}x${')'.repeat(40)}`, {}, 'a/main:2 The macro D runs away'],
      [`#define C(a) a##a\n#define D(a) C(a)\n${'D('.repeat(40)}x${')'.repeat(40)}`, {}, 'runs away'],
      [`#define F(a) a\n${'F('.repeat(500)}x${')'.repeat(500)}`, {}, 'nested more than 200 deep'],
      [`#if ${'('.repeat(5000)}`, {}, 'nested more than 200 deep'],
      [
        '#include "/0"',
        { ...Object.fromEntries(doubling((i) => [i, `#include "${i + 1}"\n`.repeat(2)])), 40: '' },
        'grows past 500000 lines',
      ],
      [' '.repeat(5 * 2 ** 20), {}, 'a/main:1 This file is larger than 4 MB.'],
    ].map(([source, others, message]) => ({ source, others, message })),
  )('$message', ({ source, others, message }) => {
    expect(failure(source, others)).toContain(message);
  });
});
