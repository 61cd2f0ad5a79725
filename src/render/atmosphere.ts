import type { Vec3 } from '../voxel/camera';

type SkyKind = 'overworld' | 'nether' | 'end';

export interface Environment {
  dimension: string;
  /** Game ticks. */
  timeOfDay: number;
  /** 0 to 1. */
  rain: number;
  thunder: number;
  /** 0 to 1. In a cave or over a cut, the game's darkness would hide what one came to see. */
  caveLight: number;
  /** The setting, from 0 to 1. */
  brightness: number;
  /** How far the camera is below the surface of the water that it is in, or null in air. */
  waterDepth: number | null;
}

/** Colours are sRGB from 0 to 1, as the game blends them. */
export interface Atmosphere {
  sunDirection: Vec3;
  /** Of the sun or the moon, whichever is up. */
  lightDirection: Vec3;
  directLight: Vec3;
  skyLight: Vec3;
  ambientLight: Vec3;
  zenithColour: Vec3;
  horizonColour: Vec3;
  nadirColour: Vec3;
  glowColour: Vec3;
  /** How much of the sun and moon, the stars and the clouds shows. */
  skyFeatures: Vec3;
  /** Per block, at sea level. */
  hazeDensity: number;
  brightness: number;
}

type Sky = Omit<Atmosphere, 'brightness'>;

const NONE: Vec3 = [0, 0, 0];
const NIGHT_VISION_LIGHT: Vec3 = [0.92, 0.92, 0.92];
/** Towards the south, so that noon does not light all four sides alike. */
const SUN_TILT = 0.32;

export const mix = (a: Vec3, b: Vec3, share: number): Vec3 =>
  a.map((value, i) => value + (b[i] - value) * share) as Vec3;

export function smoothstep(low: number, high: number, value: number): number {
  const t = Math.max(0, Math.min(1, (value - low) / (high - low)));
  return t * t * (3 - 2 * t);
}

export function skyKindOf(dimension: string): SkyKind {
  if (/(^|[:_/])nether$/.test(dimension)) return 'nether';
  return /[:_/]the_end$/.test(dimension) ? 'end' : 'overworld';
}

/** The share of a turn that the sun has made since noon. As in the game, days are a little longer than nights. */
export function celestialAngle(timeOfDay: number): number {
  const sinceNoon = (((timeOfDay / 24000 - 0.25) % 1) + 1) % 1;
  return (sinceNoon * 2 + 0.5 - Math.cos(sinceNoon * Math.PI) / 2) / 3;
}

function skyless(ambientLight: Vec3, horizonColour: Vec3, zenithColour: Vec3, stars: number): Sky {
  return {
    sunDirection: [0, 1, 0],
    lightDirection: [0, 1, 0],
    directLight: NONE,
    skyLight: NONE,
    ambientLight,
    zenithColour,
    horizonColour,
    nadirColour: zenithColour,
    glowColour: NONE,
    skyFeatures: [0, stars, 0],
    hazeDensity: 1 / 1800,
  };
}

function overworld({ timeOfDay, rain, thunder, caveLight }: Environment): Sky {
  const angle = celestialAngle(timeOfDay) * 2 * Math.PI;
  const height = Math.cos(angle);
  const sunDirection: Vec3 = [-Math.sin(angle), height * Math.cos(SUN_TILT), height * Math.sin(SUN_TILT)];
  const day = smoothstep(-0.22, 0.22, height);
  const dusk = smoothstep(-0.28, -0.02, height) * (1 - smoothstep(0.04, 0.45, height)) * (1 - rain);
  const overcast = (colour: Vec3): Vec3 => {
    const grey = (colour[0] * 0.3 + colour[1] * 0.59 + colour[2] * 0.11) * (0.78 - 0.3 * thunder);
    return mix(colour, [grey, grey * 1.02, grey * 1.08], rain * 0.85);
  };
  const byTime = (night: Vec3, noon: Vec3, twilight: Vec3, share: number): Vec3 =>
    overcast(mix(mix(night, noon, day), twilight, dusk * share));
  const sunlight = mix([0.2, 0.18, 0.13], [0.62, 0.36, 0.12], dusk);
  return {
    sunDirection,
    lightDirection: height >= 0 ? sunDirection : mix(NONE, sunDirection, -1),
    directLight: mix(
      NONE,
      height >= 0 ? sunlight : [0.06, 0.08, 0.12],
      smoothstep(0, 0.08, Math.abs(height)) * (1 - rain),
    ),
    skyLight: byTime([0.11, 0.14, 0.25], [0.86, 0.88, 0.92], [0.68, 0.57, 0.58], 0.6),
    ambientLight: mix([0.1, 0.1, 0.11], [0.4, 0.4, 0.42], caveLight),
    zenithColour: byTime([0.012, 0.02, 0.06], [0.29, 0.52, 0.93], [0.22, 0.3, 0.58], 0.6),
    horizonColour: byTime([0.05, 0.075, 0.15], [0.72, 0.83, 0.97], [0.72, 0.56, 0.56], 0.75),
    nadirColour: byTime([0.02, 0.025, 0.04], [0.17, 0.2, 0.26], [0.14, 0.13, 0.18], 0.6),
    glowColour: mix(mix(NONE, [0.1, 0.08, 0.03], day * (1 - rain)), [0.5, 0.2, -0.12], dusk),
    skyFeatures: [1 - rain, (1 - smoothstep(-0.25, 0, height)) * (1 - rain), 0.44 + 0.4 * rain],
    hazeDensity: (1 + 5 * rain) / 4200,
  };
}

function skyOf(environment: Environment): Sky {
  switch (skyKindOf(environment.dimension)) {
    case 'nether':
      return skyless([0.66, 0.58, 0.54], [0.24, 0.05, 0.04], [0.11, 0.025, 0.025], 0);
    case 'end':
      return skyless([0.78, 0.76, 0.82], [0.1, 0.07, 0.15], [0.035, 0.025, 0.06], 0.45);
    default:
      return overworld(environment);
  }
}

/** 0 up to the middle of the brightness setting, and 1 at its top. */
export function nightVisionOf(brightness: number): number {
  return Math.max(0, 2 * brightness - 1) ** 1.5;
}

export function atmosphereOf(environment: Environment): Atmosphere {
  const { brightness } = environment;
  const sky = skyOf(environment);
  const dimmed = mix(NONE, sky.ambientLight, Math.min(1, 0.5 + brightness));
  return { ...sky, brightness, ambientLight: mix(dimmed, NIGHT_VISION_LIGHT, nightVisionOf(brightness)) };
}
