import { expect, test } from 'vitest';
import { AutoQuality, isSoftwareRenderer } from '../../src/render/auto-quality';

/** Flies on a GPU whose frames take this long at full resolution. Gives each rung that Auto stood on. */
function rungsOn(fancyMs: number, { mayBeFancy = true, hitchEvery = Infinity } = {}) {
  const auto = new AutoQuality(mayBeFancy);
  const rungs = [];
  for (let frame = 1; frame < 5000; frame++) {
    const { preset, movingScale } = auto.rung;
    if (rungs.at(-1) !== `${preset} ${movingScale}`) rungs.push(`${preset} ${movingScale}`);
    auto.measure(frame % hitchEvery === 0 ? 900 : fancyMs * movingScale ** 2 * (preset === 'FAST' ? 0.2 : 1), true);
  }
  return rungs;
}

test('a strong GPU stays on Fancy through hitches', () => expect(rungsOn(6, { hitchEvery: 4 })).toEqual(['FANCY 1']));

test('a weaker one first loses resolution, and then Fancy', () => {
  expect(rungsOn(50)).toEqual(['FANCY 1', 'FANCY 0.75']);
  expect(rungsOn(150)).toEqual(['FANCY 1', 'FANCY 0.75', 'FANCY 0.55', 'FAST 1']);
  expect(rungsOn(2000, { mayBeFancy: false })).toEqual(['FAST 1', 'FAST 0.7', 'FAST 0.5']);
});

test('it climbs back after a slow spell, but not to a rung that failed twice', () => {
  const auto = new AutoQuality(true);
  const scaleAfter = (frames, ms) => {
    for (let frame = 0; frame < frames; frame++) auto.measure(ms, true);
    return auto.rung.movingScale;
  };
  expect([scaleAfter(9, 60), scaleAfter(200, 5), scaleAfter(9, 60), scaleAfter(2000, 5)]).toEqual([
    0.75, 1, 0.75, 0.75,
  ]);
});

test('frames at rest count only when they are hopeless', () => {
  const auto = new AutoQuality(true);
  for (let frame = 0; frame < 50; frame++) auto.measure(100, false);
  expect(auto.rung).toEqual({ preset: 'FANCY', movingScale: 1 });
  for (let frame = 0; frame < 3; frame++) auto.measure(1000, false);
  expect(auto.rung.preset).toBe('FAST');
});

test.each([
  ['ANGLE (Google, Vulkan 1.3.0 (SwiftShader Device (Subzero) (0x0000C0DE)), SwiftShader driver)', true],
  ['llvmpipe, or similar', true],
  ['ANGLE (Microsoft, Microsoft Basic Render Driver Direct3D11 vs_5_0 ps_5_0, D3D11)', true],
  ['ANGLE (Intel, Mesa Intel(R) UHD Graphics 620 (KBL GT2), OpenGL 4.6)', false],
  ['Apple GPU', false],
])('%s', (name, isSoftware) => {
  const getExtension = () => ({ UNMASKED_RENDERER_WEBGL: 2 });
  const masked = { RENDERER: 1, getExtension, getParameter: (key) => (key === 2 ? name : 'WebKit WebGL') };
  expect([masked, { getParameter: () => name }].map(isSoftwareRenderer)).toEqual([isSoftware, isSoftware]);
});
