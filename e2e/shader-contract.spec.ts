import { emit, manifest } from '../test/shaders/support';
import { lookFrom } from './support/page';
import {
  AT_WALL,
  BLOCK_LIGHT,
  OVER_GRASS,
  OVER_GROUND,
  OVER_WATER,
  openPatch,
  openTestGround,
  openTexts,
  problemsOf,
  SKY_LIGHT,
} from './support/patches';
import { colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';
import { GROUND } from './support/worlds';

test.use({ viewport: { width: 241, height: 161 } });
test.beforeEach(({ page }) => openTestGround(page));

const centreOf = async (page) => colourAt(await pictureOf(page), 0.5, 0.5, 1);
const near = (...values) => values.map((value) => expect.closeTo(value, -0.5));

/** Shows each value in a column of pixels of its own beside the centre, as bytes, and gives a way to read them all. */
async function showValues(page, values: Record<string, string>, json = {}, others = {}) {
  const list = Object.values(values).map((value) => `vec3(${value})`);
  const body = `vec3 values[] = {${list}};\ncolour = vec4(values[int(gl_FragCoord.x) % ${list.length}] / 255, 1);`;
  await openPatch(page, body, json, others);
  expect(await problemsOf(page)).toEqual([]);
  return async (camera) => {
    await lookFrom(page, camera);
    const { data, width, height } = await pictureOf(page);
    const first = (width - list.length) >> 1;
    const columns = list.map((_, i) => first + i);
    const at = (x) => ((height >> 1) * width + x) * 4;
    return Object.fromEntries(
      columns.map((x) => [Object.keys(values)[x % list.length], [...data.subarray(at(x), at(x) + 3)]]),
    );
  };
}

test('each parameter reaches the patch with its meaning', async ({ page }) => {
  const read = await showValues(
    page,
    {
      sampledColour: 'p.sampledColour.rgb * 255',
      tinting: 'p.tinting.rgb * 255',
      alphas: 'p.sampledColour.a * 255, p.tinting.a * 255, 0',
      tile: 'p.tile, 0',
      lightMap: 'p.lightMap * 32, 0',
      ids: 'p.face, p.customId >> 8, p.customId & 255',
      modelId: 'p.modelId & 255, p.modelId >> 8, 0',
      cell: 'floor(p.uv * 256), 0',
      faceInCell: 'floor(fract(p.uv * 256) * vec2(3, 2)), 0',
    },
    {},
    { 'block.properties': 'block.10007=red_concrete\nblock.3=grass_block:snowy=true\nblock.4=grass_block' },
  );
  const ground = await read(OVER_GROUND);
  expect(hueOf(ground.sampledColour)).toBe('red');
  expect(ground).toMatchObject({
    tinting: [255, 255, 255],
    alphas: [255, 255, 0],
    tile: [5, 9, 0],
    lightMap: [BLOCK_LIGHT * 2 + 1, SKY_LIGHT * 2 + 1, 0],
    ids: [1, 10007 >> 8, 10007 & 255],
    cell: ground.modelId,
    faceInCell: [0, 1, 0],
  });

  const grass = await read(OVER_GRASS);
  expect([hueOf(grass.sampledColour), hueOf(grass.tinting)]).toEqual(['none', 'green']);
  expect(grass.ids).toEqual([1, 0, 4]);
  expect(grass.modelId).not.toEqual(ground.modelId);

  const wall = await read(AT_WALL);
  expect(wall).toMatchObject({ ids: [4, 0, 0], faceInCell: [2, 0, 0] });
  const higher = await read({ ...AT_WALL, y: AT_WALL.y + 1, z: AT_WALL.z + 2 });
  expect(higher.tile).toEqual([wall.tile[0] + 1, wall.tile[1] + 2, 0]);
});

test("uniforms, samplers and desktop GLSL's functions give the right values", async ({ page }) => {
  const view = 'vxViewProjInv * vec4(vec3(0.5, 0.5, gl_FragCoord.z) * 2 - 1, 1)';
  const read = await showValues(
    page,
    {
      position: `((${view}).xyz / (${view}).w + cameraPosition) * 10`,
      uniforms: 'viewWidth, worldTime / 100, custom',
      packed: 'unpackUnorm4x8(bitfieldInsert(packUnorm4x8(vec4(0.2, 0.4, 0.6, 1)), 7u, 8, 8)).xyz * 255',
      bits: 'bitCount(0xf1u), findMSB(40), findLSB(40) + bitfieldExtract(-16, 4, 3) * -10',
      maths: 'fma(2, 3, 4), ldexp(3.0, 2), float[2][2](float[](1, 2), float[](3, 4))[1][0]',
      standIns:
        'vec3(texture(shadowtex, vec3(0.9)), textureGather(depthtex0, p.uv).w, texture(volume, vec3(0)).r) * 200',
    },
    {
      uniforms: ['vxViewProjInv', 'cameraPosition', 'viewWidth', 'worldTime', 'custom'],
      samplers: { shadowtex: null, depthtex0: null, volume: 'usampler3D' },
    },
    { 'shaders.properties': 'uniform.int.custom = if(sunAngle < 0.5, eyeAltitude, 0)' },
  );
  expect(await read(OVER_GROUND)).toEqual({
    position: [55, (GROUND + 1) * 10, 95],
    uniforms: [241, expect.any(Number), OVER_GROUND.y],
    packed: [51, 7, 153],
    bits: [5, 5, 13],
    maths: [10, 12, 3],
    standIns: [200, 200, 0],
  });
});

test('the minimal discarding patch draws no terrain', async ({ page }) => {
  await lookFrom(page, { x: 16, y: 30, z: 16 });
  const terrain = await pictureOf(page);
  await lookFrom(page, { x: 5000 });
  const sky = await pictureOf(page);
  const patch = 'void voxy_emitFragment(VoxyFragmentParameters parameters) {discard;}';
  await openTexts(page, { 'voxy.json': manifest({ opaquePatchData: patch, translucentPatchData: patch }) });
  await lookFrom(page, { x: 16 });
  const differing = ({ data }) => data.filter((value, i) => Math.abs(value - sky.data[i]) > 3).length;
  expect(differing(terrain)).toBeGreaterThan(10_000);
  expect(differing(await pictureOf(page))).toBe(0);
  expect(await page.evaluate(() => lodescope.metrics().quadsDrawn)).toBeGreaterThan(0);
});

test('the translucent patch blends as told and sees the opaque pass, and taaOffset shifts the terrain', async ({
  page,
}) => {
  const opaque = 'colour = vec4(0.8, 0, 0, 1);';
  const water = (body) => ({ 'voxy_translucent.glsl': emit(body) });
  await lookFrom(page, OVER_WATER);
  await openPatch(page, opaque, {}, water('colour = vec4(0, 0, 0.8, 0.25);'));
  expect(await centreOf(page)).toEqual(near(153, 0, 51));
  await openPatch(page, opaque, { blending: { 0: 'ONE ONE ONE ONE' } }, water('colour = vec4(0, 0, 0.8, 0.25);'));
  expect(await centreOf(page)).toEqual(near(204, 0, 204));
  await openPatch(page, opaque, { translucentDrawBuffers: [13] }, water('colour = vec4(0, 0.8, 0, 0.5);'));
  expect(await centreOf(page)).toEqual(near(102, 102, 0));

  const behind = `vec4 floor = vxProjInv * vec4(0, 0, texelFetch(vxDepthTexOpaque, ivec2(gl_FragCoord), 0).r * 2 - 1, 1);
    colour = vec4(-floor.z / floor.w * 10 / 255, texelFetch(colortex0, ivec2(gl_FragCoord), 0).r, 0, 0);`;
  const json = { blending: 'off', uniforms: ['vxProjInv'], samplers: ['vxDepthTexOpaque', 'colortex0'] };
  await openPatch(page, opaque, json, water(behind));
  expect(await centreOf(page)).toEqual(near(110, 204, 0));

  // From 10 blocks above, at 70 degrees, half the view's height is 7 blocks.
  await page.evaluate(() => lodescope.setSettings({ fov: 70 }));
  await lookFrom(page, OVER_GROUND);
  await openPatch(page, 'colour = vec4(p.tile / 255, 0, 1);', { taaOffset: '{ return vec2(0, 3) / 7; }' });
  expect(await centreOf(page)).toEqual([5, 12, 0]);
});
