import { expect, test } from 'vitest';
import { BUILT_IN_UNIFORMS } from '../../../src/shaders/uniforms/iris';
import { multiply } from '../../../src/shaders/uniforms/matrix';
import { uniformValues } from '../../../src/shaders/uniforms/values';
import { compile, emit, faultsOf, manifest } from '../support';

const camera = { x: 10.25, y: 70, z: -3.75, yaw: 180, pitch: 0 };
const scene = {
  camera,
  previousCamera: { ...camera, yaw: 90 },
  fov: 90,
  width: 200,
  height: 100,
  sky: 'overworld',
  skyAngle: 0,
  rain: 0,
  thunder: 0,
  timeOfDay: 6000,
  brightness: 0.5,
  nightVision: 0,
  seconds: 2,
  frame: 11,
  reach: 1024,
  skyColor: [0.1, 0.2, 0.3],
  fogColor: [0.4, 0.5, 0.6],
};
const builtIn = (name, change = {}, sunPathRotation = 0) =>
  uniformValues(
    { formulas: new Map(), constants: { sunPathRotation, shadowDistance: 100 } },
    { ...scene, ...change },
  )(name);
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 3));
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

test('every built-in uniform has as many finite numbers as its type', () => {
  for (const [name, { type }] of BUILT_IN_UNIFORMS) {
    expect(builtIn(name).filter(Number.isFinite), name).toHaveLength(type === 'mat4' ? 16 : Number(type.at(-1)) || 1);
  }
});

test('looking north, view space is world space', () => expect(builtIn('vxModelView')).toEqual(near(IDENTITY)));

test('rolled a quarter turn to the right, the view has the sky on its left', () => {
  expect(builtIn('upPosition', { camera: { ...camera, roll: 90 } })).toEqual(near([-100, 0, 0]));
});

test.each(['vxProj Inv', 'vxViewProj Inv', 'gbufferModelView Inverse', 'shadowModelView Inverse'])(
  '%s undoes its matrix',
  (pair) => {
    const change = { camera: { ...camera, yaw: 33, pitch: 21 }, skyAngle: 0.9 };
    expect(multiply(builtIn(pair.split(' ')[0], change), builtIn(pair.replace(' ', ''), change))).toEqual(
      near(IDENTITY),
    );
  },
);

test('the sun rises in the east, and the moon casts the shadows at night', () => {
  expect(builtIn('sunPosition')).toEqual(near([0, 100, 0]));
  expect(builtIn('sunPosition', {}, -30)).toEqual(near([0, 86.6025, 50]));
  expect(builtIn('sunPosition', { skyAngle: 0.75 })[0]).toBeGreaterThan(97);
  expect(builtIn('shadowLightPosition', { skyAngle: 0.5 })).toEqual(near([0, 100, 0]));
  expect([0, 0.5].map((skyAngle) => builtIn('sunAngle', { skyAngle })[0])).toEqual(near([0.25, 0.75]));
});

test('the camera is split into whole and fraction, and the distance is in chunks', () => {
  expect(builtIn('cameraPositionInt')).toEqual([10, 70, -4]);
  expect(builtIn('cameraPositionFract')).toEqual([0.25, 0, 0.25]);
  expect(builtIn('vxRenderDistance')).toEqual([64]);
});

function custom(type, formula, more = '') {
  const result = compile({
    'voxy.json': manifest({ uniforms: ['u'] }),
    'voxy_opaque.glsl': emit('colour = vec4(vec4(u).x);'),
    'settings.glsl': '#define SPEED -2.5 // [-2.5 1.0]',
    'shaders.properties': `uniform.${type}.u = ${formula}\n${more}`,
  });
  return { value: uniformValues(result.patch, scene)('u'), faults: faultsOf(result) };
}

test.each([
  ['float', '1 + 2 * 3 / 4 -SPEED', [5]],
  ['int', 'frameCounter % 8 + 0.9', [3]],
  ['bool', 'worldTime > 5000 && !(biome == BIOME_DESERT)', [1]],
  ['float', 'if(false, 1, in(biome_category, CAT_ICY, CAT_PLAINS), 2, 3)', [2]],
  ['float', 'if(between(2, 3, 4), 1, 0.5)', [0.5]],
  ['float', 'smooth(7, skyColor.g, 10, 10) + smooth(fogColor.x, 5)', [0.6]],
  ['vec2', 'vec2(1.0 / viewWidth, \\\n  frac(-0.25)) * 2', [0.01, 1.5]],
  ['vec3', 'cameraPosition - vec3(fmod(-1, 4), clamp(9, 0, 1), pow(2, 3))', [7.25, 69, -11.75]],
  ['vec2', 'vec2(vxProj.0.0, vxProj.2.w)', [0.5, -1]],
  ['float', 'a * pi', [2 * Math.PI]],
])('uniform.%s = %s', (type, formula, expected) => {
  expect(custom(type, formula, 'variable.float.a = b + 1\nvariable.int.b = 1.5')).toEqual({
    value: near(expected),
    faults: [],
  });
});

test.each([
  ['a', 'shaders.properties:2 a is taken as 0. Its formula leads back to u.'],
  ['nonsense', "shaders.properties:1 u is taken as 0. 'nonsense' is not known."],
  ['constructor(1)', "shaders.properties:1 u is taken as 0. 'constructor' is not a function."],
])('the formula %s is faulty', (formula, fault) => {
  expect(custom('float', formula, 'variable.float.a = u')).toEqual({ value: [0], faults: [`warning ${fault}`] });
});
