import { type Camera, cameraAxes, RADIANS, type Vec3 } from '../../voxel/camera';
import { DAYLIGHT_UNIFORM } from '../glsl/names';
import type { PackConstants } from '../patch';
import { daylight, FAR_PLANE, type FrameState, NEAR_PLANE, sunDirection } from './frame-state';
import { invert, type Matrix, multiply, orthographic, perspective, rotate, viewMatrix } from './matrix';

type Compute = (state: FrameState, constants: PackConstants) => number | number[];

/** The game's own view distance in blocks: the least it allows, because all terrain here stands for Voxy's. */
const GAME_FAR = 32;

export const BIOME_CATEGORIES = (
  'NONE TAIGA EXTREME_HILLS JUNGLE MESA PLAINS SAVANNA ICY THE_END BEACH FOREST OCEAN DESERT RIVER SWAMP MUSHROOM ' +
  'NETHER MOUNTAIN UNDERGROUND'
).split(' ');
/** The camera is taken to be in one of these, by dimension. */
export const BIOMES = ['PLAINS', 'NETHER_WASTES', 'THE_END'];

const byDimension =
  (overworld: number, nether: number, end: number): Compute =>
  (state) =>
    ({ overworld, nether, end })[state.sky];
const scaled = ([x, y, z]: Vec3, by: number): Vec3 => [x * by, y * by, z * by];
const position = ({ x, y, z }: Camera): Vec3 => [x, y, z];
const sunAngle = (state: FrameState): number => (state.skyAngle + 0.25) % 1;
const timeAngle = (state: FrameState): number => state.timeOfDay / 24000;
const clamp01 = (value: number): number => Math.min(1, Math.max(0, value));

function view({ roll = 0, ...camera }: FrameState['camera']): Matrix {
  const { right, up, forward } = cameraAxes(camera);
  const turned = (axis: Vec3, towards: Vec3): Vec3 =>
    axis.map((part, i) => part * Math.cos(roll * RADIANS) + towards[i] * Math.sin(roll * RADIANS)) as Vec3;
  return viewMatrix(turned(right, scaled(up, -1)), turned(up, right), scaled(forward, -1));
}

function projection(state: FrameState, near = NEAR_PLANE, far = FAR_PLANE): Matrix {
  const top = Math.tan((state.fov * RADIANS) / 2);
  const right = (top * state.width) / state.height;
  return perspective(state.crop ?? { left: -right, right, bottom: -top, top }, near, far);
}

const lightSign = (state: FrameState): number => (sunAngle(state) <= 0.5 ? 1 : -1);

function celestial(state: FrameState, { sunPathRotation }: PackConstants, sign: number): Vec3 {
  return rotate(view(state.camera), scaled(sunDirection(state, sunPathRotation), 100 * sign));
}

function shadowView(state: FrameState, { sunPathRotation }: PackConstants): Matrix {
  const [x, y, z] = scaled(sunDirection(state, sunPathRotation), lightSign(state));
  const up: Vec3 = [0, -Math.sin(sunPathRotation * RADIANS), -Math.cos(sunPathRotation * RADIANS)];
  return viewMatrix([up[1] * z - up[2] * y, up[2] * x, -up[1] * x], up, [x, y, z], 100);
}

type MatrixOf = (state: FrameState, constants: PackConstants) => Matrix;

function matrices(name: string, inverse: string, previous: string, compute: MatrixOf): Record<string, Compute> {
  return {
    [name]: compute,
    [name + inverse]: (state, constants) => invert(compute(state, constants)),
    [previous]: (state, constants) => compute({ ...state, camera: state.previousCamera }, constants),
  };
}

/** By type. A key may hold several names; a number or a list is a value that never changes. */
const TABLE: Record<string, Record<string, Compute | number | number[]>> = {
  mat4: {
    ...matrices('gbufferModelView', 'Inverse', 'gbufferPreviousModelView', (s) => view(s.camera)),
    ...matrices('gbufferProjection', 'Inverse', 'gbufferPreviousProjection', (s) => projection(s, 0.05, GAME_FAR * 4)),
    ...matrices('dhProjection', 'Inverse', 'dhPreviousProjection', (s) => projection(s)),
    ...matrices('shadowModelView', 'Inverse', 'shadowPreviousModelView', shadowView),
    ...matrices('shadowProjection', 'Inverse', 'shadowPreviousProjection', (_, c) =>
      orthographic(c.shadowDistance, 0.05, 256),
    ),
    ...matrices('vxModelView', 'Inv', 'vxModelViewPrev', (s) => view(s.camera)),
    ...matrices('vxProj', 'Inv', 'vxProjPrev', (s) => projection(s)),
    ...matrices('vxViewProj', 'Inv', 'vxViewProjPrev', (s) => multiply(projection(s), view(s.camera))),
  },
  float: {
    viewWidth: (s) => s.width,
    viewHeight: (s) => s.height,
    aspectRatio: (s) => s.width / s.height,
    near: 0.05,
    far: GAME_FAR,
    'vxNearPlane dhNearPlane': NEAR_PLANE,
    'vxFarPlane dhFarPlane': FAR_PLANE,
    fogStart: (s) => s.reach * 0.9,
    fogEnd: (s) => s.reach,
    frameTimeCounter: (s) => s.seconds % 3600,
    'frameTime frameTimeSmooth': 1 / 60,
    cloudTime: (s) => s.seconds * 0.6,
    sunAngle,
    shadowAngle: (s) => sunAngle(s) - (lightSign(s) < 0 ? 0.5 : 0),
    timeAngle,
    timeBrightness: (s) => Math.max(0, Math.sin(timeAngle(s) * 2 * Math.PI)),
    moonBrightness: (s) => Math.max(0, -Math.sin(timeAngle(s) * 2 * Math.PI)),
    'shadowFade shdFade': (s) => clamp01(1 - (Math.abs(Math.abs(sunAngle(s) - 0.5) - 0.25) - 0.23) * 100),
    eyeAltitude: (s) => s.camera.y,
    eyeBrightnessM: byDimension(1, 0, 0),
    ambientLight: byDimension(0, 0.1, 0),
    'temperature BiomeTemp': byDimension(0.8, 2, 0.5),
    rainfall: byDimension(0.4, 0, 0.5),
    cloudHeight: 192,
    screenBrightness: (s) => s.brightness,
    nightVision: (s) => s.nightVision,
    alphaTestRef: 0.1,
    pi: Math.PI,
    'centerDepthSmooth starter isRainy currentPlayerAir currentPlayerHealth currentPlayerHunger': 1,
    'maxPlayerHealth maxPlayerHunger': 20,
    maxPlayerAir: 300,
    maxPlayerArmor: 50,
    'rainStrength wetness rainFactor rainStrengthS rainStrengthS2': (s) => s.rain,
    thunderStrength: (s) => s.thunder,
    'isDry isSnowy isEyeInCave': 0,
    'blindness blindFactor darknessFactor darknessLightFactor playerMood constantMood velocity': 0,
    'fogDensity currentPlayerArmor endFlashIntensity previousEndFlashIntensity': 0,
  },
  int: {
    'vxRenderDistance dhRenderDistance': (s) => Math.ceil(s.reach / 16),
    frameCounter: (s) => s.frame % 720720,
    worldTime: (s) => Math.floor(s.timeOfDay) % 24000,
    biome: byDimension(0, 1, 2),
    biome_category: byDimension(5, 16, 8),
    biome_precipitation: byDimension(1, 0, 0),
    bedrockLevel: byDimension(-64, 0, 0),
    heightLimit: byDimension(384, 256, 256),
    logicalHeightLimit: byDimension(384, 128, 256),
    seaLevel: byDimension(63, 32, 0),
    hasCeiling: byDimension(0, 1, 0),
    hasSkylight: byDimension(1, 0, 0),
    fogMode: 9729,
    'firstPersonCamera isSpectator isRightHanded fogShape': 1,
    'heldItemId heldItemId2 entityId blockEntityId currentRenderedItemId currentSelectedBlockId': -1,
    'worldDay moonPhase isEyeInWater heldBlockLightValue heldBlockLightValue2 hideGUI renderStage currentColorSpace': 0,
    'is_burning is_hurt is_invisible is_on_ground is_sneaking is_sprinting heavyFog textureFilteringMode': 0,
  },
  vec3: {
    'cameraPosition eyePosition': (s) => position(s.camera),
    previousCameraPosition: (s) => position(s.previousCamera),
    cameraPositionFract: (s) => position(s.camera).map((value) => value - Math.floor(value)),
    previousCameraPositionFract: (s) => position(s.previousCamera).map((value) => value - Math.floor(value)),
    'playerLookVector playerBodyVector': (s) => cameraAxes(s.camera).forward,
    sunPosition: (s, c) => celestial(s, c, 1),
    moonPosition: (s, c) => celestial(s, c, -1),
    shadowLightPosition: (s, c) => celestial(s, c, lightSign(s)),
    'upPosition endFlashPosition': (s) => rotate(view(s.camera), [0, 100, 0]),
    [DAYLIGHT_UNIFORM]: (s) => [0.02, 0.03, 0.05].map((night) => night + (1 - night) * daylight(s)),
    skyColor: (s) => s.skyColor,
    fogColor: (s) => s.fogColor,
    'heldBlockLightColor heldBlockLightColor2': [1, 1, 1],
    relativeEyePosition: [0, 0, 0],
    currentSelectedBlockPos: [-256, -256, -256],
  },
  vec4: { 'lightningBoltPosition entityColor': [0, 0, 0, 0] },
  ivec2: {
    'eyeBrightness eyeBrightnessSmooth': (s) => [0, s.sky === 'overworld' ? 240 : 0],
    'atlasSize gtextureSize': [1024, 1024],
    currentYearTime: [0, 31_536_000],
  },
  ivec3: {
    cameraPositionInt: (s) => position(s.camera).map(Math.floor),
    previousCameraPositionInt: (s) => position(s.previousCamera).map(Math.floor),
    currentDate: [2025, 6, 1],
    currentTime: [12, 0, 0],
  },
  ivec4: { blendFunc: [0, 0, 0, 0] },
};

/** The uniforms that Iris and Voxy provide. Booleans are of type `int`, as Voxy declares them. */
export const BUILT_IN_UNIFORMS: ReadonlyMap<string, { type: string; compute: Compute }> = new Map(
  Object.entries(TABLE).flatMap(([type, group]) =>
    Object.entries(group).flatMap(([names, value]) =>
      names.split(' ').map((name) => [name, { type, compute: typeof value === 'function' ? value : () => value }]),
    ),
  ),
);
