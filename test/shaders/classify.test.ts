import { expect, test } from 'vitest';
import { classify, TRIAL_INPUTS } from '../../src/shaders/classify';

/** Each output is a function of the texel, the light from 0 to 1, and whether it is day. */
function classified(outputs, hasLaterPasses = false) {
  const answers = (output, isDay) =>
    TRIAL_INPUTS.map(([r, g, b, block, sky]) => output([r, g, b], Math.max(block, sky) / 15, isDay));
  return classify(
    outputs.map((output, location) => ({
      location,
      isFloat: true,
      noon: answers(output, true),
      midnight: answers(output, false),
    })),
    hasLaterPasses,
  );
}

const albedo = (texel) => [...texel, 1];
const lightOnly = (_, light) => [light, light, 0, 1];
const shaded =
  (gain, power = 1) =>
  (texel, light, isDay) => [...texel.map((c) => c ** power * gain * (0.1 + 0.9 * light) * (isDay ? 1 : 0.1)), 1];

test.each([
  ['one colour', [() => [1, 0, 0, 1]], 'plain'],
  ['the texel alone', [albedo], 'plain'],
  ['the light alone', [lightOnly], 'plain'],
  ['a mixture in one opaque colour', [([r], light) => [r, light, 0, 1]], 'plain'],
  ['no output', [], 'plain'],
  ['lit colour beside other data', [lightOnly, shaded(1)], 'lit'],
  ['albedo and light in two buffers', [albedo, lightOnly], 'g-buffer'],
  ['albedo and light packed into one', [([r, g, b], light) => [(r + g * 256) / 257, b, 0.5, light]], 'g-buffer'],
])('%s', (_, outputs, kind) => expect(classified(outputs).kind).toBe(kind));

test('one colour from a whole pack is worth a remark', () => {
  expect(classified([() => [0.1, 0, 0, 1]], true).kind).toBe('flat');
});

test('whole numbers are a G-buffer', () => {
  const zeros = TRIAL_INPUTS.map(() => [0, 0, 0, 0]);
  expect(classify([{ location: 0, isFloat: false, noon: zeros, midnight: zeros }], true).kind).toBe('g-buffer');
});

test('colour that is ready for the screen is left as it is, from whichever output has it', () => {
  expect(classified([lightOnly, shaded(0.4)])).toMatchObject({
    colour: 1,
    grade: { power: 1, exposure: [1, 1], isBright: false },
  });
});

test.each([
  [3, 1],
  [500, 2.2],
])('a gain of %d at power %d is brought into range, and nights are lifted', (gain, power) => {
  const { grade } = classified([shaded(gain, power)]);
  expect(grade.power).toBeCloseTo(1 / power);
  expect((0.5 ** power * gain) ** grade.power * grade.exposure[0]).toBeCloseTo(0.575);
  expect(grade.exposure[1]).toBeGreaterThanOrEqual(grade.exposure[0]);
});

test('colour that a pack stores at half strength for its later passes is brought back up', () => {
  expect(classified([shaded(0.5)], true).grade.exposure[0]).toBeCloseTo(1.955);
});

test('dim ambient light is not raised so far that torchlight burns out', () => {
  const answers = TRIAL_INPUTS.map(([r, g, b, block]) => [...[r, g, b].map((c) => c * (0.2 + block / 14)), 1]);
  const { grade } = classify([{ location: 0, isFloat: true, noon: answers, midnight: answers }], true);
  expect(grade.exposure).toEqual([1, expect.closeTo(1.7)]);
});
