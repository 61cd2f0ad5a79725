import type { Vec3 } from '../../voxel/camera';
import { atmosphereOf, type Environment, mix, nightVisionOf, skyKindOf, smoothstep } from '../atmosphere';

/** Linear light, already exposed: 1 is about the white of the screen. The GLSL knows each as `u` and its name. */
interface Palette {
  Zenith: Vec3;
  /** A little above the horizon, and on it: with the sun behind, and facing it. */
  LowAway: Vec3;
  LowSunward: Vec3;
  HorizonAway: Vec3;
  HorizonSunward: Vec3;
  /** Of the sun or the moon, on the ground and on clouds. */
  Direct: Vec3;
  CloudLight: Vec3;
  /** From the whole sky, on open ground. */
  Ambient: Vec3;
}

export interface Daylight {
  palette: Palette;
  /** The sky straight down, beyond the last chunk. */
  nadir: Vec3;
  sunDirection: Vec3;
  /** Towards whatever casts shadows. Null where nothing does. */
  lightDirection: Vec3 | null;
  /** What lights a place that no light reaches. */
  leastLight: Vec3;
  /** Per block, at sea level. */
  hazeDensity: number;
  /** Per block: the low mist in which Cinematic shows shafts of light. */
  mist: number;
  /** 0 to 1 each. */
  cloudCover: number;
  stars: number;
  sunAndMoon: number;
  hasSkyLight: boolean;
}

const NONE: Vec3 = [0, 0, 0];

function palette(colours: Vec3[]): Palette {
  const [Zenith, LowAway, LowSunward, HorizonAway, HorizonSunward, Direct, CloudLight, Ambient] = colours;
  return { Zenith, LowAway, LowSunward, HorizonAway, HorizonSunward, Direct, CloudLight, Ambient };
}

/** By the sine of the sun's height: night, twilight, the moment that the moon takes over, sunset, golden hour and day. */
// biome-ignore format: a table
const BY_SUN_HEIGHT: [number, Palette][] = [
  //                zenith                low, away             low, sunward          horizon, away        horizon, sunward     direct              on clouds            ambient
  [-0.3,  palette([[0.002, 0.005, 0.022], [0.005, 0.014, 0.055], [0.005, 0.014, 0.055], [0.015, 0.034, 0.1], [0.015, 0.034, 0.1], [0.11, 0.17, 0.33], [0.028, 0.042, 0.085], [0.034, 0.058, 0.14]])],
  [-0.12, palette([[0.012, 0.028, 0.11],  [0.04, 0.06, 0.17],   [0.13, 0.1, 0.21],    [0.05, 0.07, 0.16],   [0.55, 0.14, 0.05],   [0.04, 0.06, 0.12], [0.16, 0.06, 0.08],  [0.11, 0.13, 0.25]])],
  [-0.04, palette([[0.02, 0.06, 0.2],     [0.17, 0.14, 0.3],    [0.46, 0.2, 0.2],     [0.12, 0.15, 0.29],   [1.3, 0.27, 0.04],    NONE,               [0.95, 0.2, 0.11],   [0.2, 0.2, 0.34]])],
  [0.04,  palette([[0.028, 0.09, 0.28],   [0.22, 0.23, 0.42],   [0.62, 0.31, 0.2],    [0.48, 0.3, 0.36],    [1.6, 0.42, 0.05],    [2.9, 0.95, 0.26],  [1.5, 0.44, 0.16],   [0.21, 0.22, 0.37]])],
  [0.19,  palette([[0.035, 0.13, 0.4],    [0.17, 0.32, 0.6],    [0.52, 0.44, 0.38],   [0.6, 0.54, 0.56],    [1.6, 0.72, 0.2],     [2.8, 1.58, 0.62],  [1.6, 0.92, 0.46],   [0.21, 0.27, 0.44]])],
  [0.4,   palette([[0.045, 0.18, 0.58],   [0.17, 0.4, 0.85],    [0.33, 0.52, 0.85],   [0.48, 0.68, 1],      [1.05, 0.95, 0.82],   [2.05, 1.6, 1.02],  [1.55, 1.32, 1],     [0.26, 0.33, 0.52]])],
  [0.7,   palette([[0.05, 0.2, 0.72],     [0.17, 0.42, 1],      [0.22, 0.47, 1.02],   [0.44, 0.7, 1.18],    [0.56, 0.8, 1.2],     [1.78, 1.52, 1.14], [1.5, 1.44, 1.3],    [0.3, 0.38, 0.57] ])],
];
const MOON_BELOW = -0.04;
/** Of the light's direction. A lower light would stretch each shadow texel along the whole ground. */
const LEAST_LIGHT_HEIGHT = 0.07;

// biome-ignore format: a table
const NETHER = palette([[0.02, 0.004, 0.006], [0.06, 0.009, 0.008], [0.06, 0.009, 0.008], [0.17, 0.028, 0.012], [0.17, 0.028, 0.012], NONE, NONE, [1.3, 1.12, 1.1]]);
// biome-ignore format: a table
const END = palette([[0.004, 0.003, 0.012], [0.016, 0.008, 0.036], [0.03, 0.012, 0.055], [0.04, 0.02, 0.075], [0.09, 0.035, 0.13], [0.72, 0.64, 0.8], NONE, [0.2, 0.17, 0.33]]);
const END_LIGHT: Vec3 = [0.62, 0.62, 0.48];

function mapPalette(from: Palette, change: (colour: Vec3, name: keyof Palette) => Vec3): Palette {
  return palette(Object.entries(from).map(([name, colour]) => change(colour, name as keyof Palette)));
}

function paletteAt(sunHeight: number): Palette {
  const above = BY_SUN_HEIGHT.findIndex(([height]) => height > sunHeight);
  if (above <= 0) return BY_SUN_HEIGHT[above === 0 ? 0 : BY_SUN_HEIGHT.length - 1][1];
  const [[low, lower], [high, higher]] = BY_SUN_HEIGHT.slice(above - 1);
  return mapPalette(lower, (colour, name) => mix(colour, higher[name], (sunHeight - low) / (high - low)));
}

function overcast(clear: Palette, { rain, thunder }: Environment): Palette {
  const [red, green, blue] = clear.Ambient;
  const grey = (0.2 * red + 0.7 * green + 0.1 * blue) * (1.25 - 0.7 * thunder);
  return mapPalette(clear, (colour, name) => {
    const share = name === 'Direct' || name === 'CloudLight' ? 0.08 : name === 'Ambient' ? 1.3 : 0.85;
    return mix(colour, [grey * share * 0.94, grey * share, grey * share * 1.14], rain);
  });
}

function raised([x, y, z]: Vec3): Vec3 {
  const height = Math.max(y, LEAST_LIGHT_HEIGHT);
  const length = Math.hypot(x, height, z);
  return [x / length, height / length, z / length];
}

function leastLightOf({ caveLight, brightness }: Environment): Vec3 {
  const ordinary = mix([0.028, 0.03, 0.038], [0.15, 0.15, 0.17], caveLight);
  return mix(
    mix(NONE, ordinary, Math.min(1, 0.2 + 1.6 * brightness)),
    [0.95, 0.95, 0.95],
    nightVisionOf(brightness) ** 1.5,
  );
}

/** The light of a dimension at a time of day, for the Fancy and Cinematic presets. */
export function daylightOf(environment: Environment): Daylight {
  const kind = skyKindOf(environment.dimension);
  const leastLight = leastLightOf(environment);
  const skyless = { leastLight, sunDirection: END_LIGHT, mist: 0, cloudCover: 0, sunAndMoon: 0, hasSkyLight: false };
  if (kind === 'nether')
    return { ...skyless, palette: NETHER, nadir: NETHER.Zenith, lightDirection: null, hazeDensity: 1 / 800, stars: 0 };
  if (kind === 'end')
    return {
      ...skyless,
      palette: END,
      nadir: END.Zenith,
      lightDirection: raised(END_LIGHT),
      hazeDensity: 1 / 1100,
      stars: 1,
    };
  const { rain } = environment;
  const { sunDirection } = atmosphereOf(environment);
  const height = sunDirection[1];
  const colours = overcast(paletteAt(height), environment);
  const lowSun = 1 - smoothstep(0.1, 0.5, Math.abs(height));
  return {
    palette: colours,
    nadir: mix(NONE, mix(colours.LowAway, colours.Ambient, 0.5), 0.3),
    sunDirection,
    lightDirection: raised(height > MOON_BELOW ? sunDirection : mix(NONE, sunDirection, -1)),
    leastLight,
    hazeDensity: (1 + 5 * rain + 0.5 * lowSun) / 5200,
    mist: ((0.3 + lowSun) * (1 - environment.caveLight)) / 4200,
    cloudCover: 0.42 + 0.5 * rain,
    stars: (1 - smoothstep(-0.25, -0.05, height)) * (1 - rain),
    sunAndMoon: 1 - rain,
    hasSkyLight: true,
  };
}
