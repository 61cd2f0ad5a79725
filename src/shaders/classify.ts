import type { Vec3 } from '../voxel/camera';
import { NORTH, SOUTH, UP } from '../voxel/face';

/*
 * A patch does not say what its outputs mean. So it is run on a few made-up fragments, and classified by its answers:
 * whether it lights the terrain or stores a G-buffer, and in what range its colour comes.
 */

/** Texel, block and sky light level, and face. */
const TRIALS = {
  grey: [0.5, 0.5, 0.5, 0, 15, UP],
  darker: [0.25, 0.25, 0.25, 0, 15, UP],
  white: [1, 1, 1, 0, 15, UP],
  redder: [0.7, 0.5, 0.5, 0, 15, UP],
  greener: [0.5, 0.7, 0.5, 0, 15, UP],
  bluer: [0.5, 0.5, 0.7, 0, 15, UP],
  unlit: [0.5, 0.5, 0.5, 0, 0, UP],
  torch: [0.5, 0.5, 0.5, 14, 0, UP],
  north: [0.5, 0.5, 0.5, 0, 15, NORTH],
  south: [0.5, 0.5, 0.5, 0, 15, SOUTH],
};
type Trial = keyof typeof TRIALS;

export const TRIAL_INPUTS: number[][] = Object.values(TRIALS);

/** What one output held for each of `TRIAL_INPUTS`, as RGBA. */
export interface Answers {
  location: number;
  isFloat: boolean;
  noon: number[][];
  midnight: number[][];
}

/** How a patch's colour becomes a picture, in place of the pack's own later passes. */
export interface Grade {
  /** The power that takes it to sRGB: 1, or 1 / 2.2 for linear light. */
  power: number;
  /** Multiplies it after that: by day, and by night. */
  exposure: [number, number];
  /** It goes past white, so highlights are rolled off. */
  isBright: boolean;
}

export interface Classification {
  /**
   * `lit` is terrain under light. `plain` is anything else that can be shown as it is, such as a debug view;
   * from a whole pack, and blind to texel and light, it is `flat`.
   */
  kind: 'lit' | 'plain' | 'flat' | 'g-buffer';
  /** The location of the output to show. */
  colour: number;
  grade: Grade;
}

const AS_IT_IS: Grade = { power: 1, exposure: [1, 1], isBright: false };
const RGB = [0, 1, 2];
/** How much brighter than its texture a sunlit block may be, and how dark a moonlit one. */
const DAY_GAIN = 1.15;
const NIGHT_GAIN = 0.34;
const MOST_EXPOSURE = 4;

const of = (answers: number[][], trial: Trial): number[] => answers[Object.keys(TRIALS).indexOf(trial)];
const luminance = ([r, g, b]: number[]): number => 0.3 * r + 0.59 * g + 0.11 * b;
const differ = (a: number, b: number): boolean => Math.abs(a - b) > 1e-5 * Math.max(Math.abs(a), Math.abs(b));

function responds({ noon }: Answers, trials: Trial[], channels = [0, 1, 2, 3]): boolean {
  return trials.some((trial) => channels.some((i) => differ(of(noon, trial)[i], of(noon, 'grey')[i])));
}

function isLitColour(output: Answers): boolean {
  const grey = of(output.noon, 'grey');
  const followsTexel = (['redder', 'greener', 'bluer'] as const).every((trial, channel) => {
    const gains = RGB.map((i) => of(output.noon, trial)[i] / grey[i] - 1) as Vec3;
    return gains[channel] > 0.01 && gains[channel] === Math.max(...gains);
  });
  return output.isFloat && followsTexel && RGB.every((i) => responds(output, ['unlit', 'torch'], [i]));
}

export function litOutput(outputs: readonly Answers[]): Answers | undefined {
  return outputs.find(isLitColour);
}

/** Without later passes in its pack, a patch's author means its colour for the screen, however dark. */
export function classify(outputs: readonly Answers[], hasLaterPasses: boolean): Classification {
  const lit = litOutput(outputs);
  if (lit) return { kind: 'lit', colour: lit.location, grade: gradeOf(lit, hasLaterPasses) };
  const [first] = outputs;
  const storesTexel = outputs.some((output) => responds(output, ['darker', 'redder', 'greener', 'bluer']));
  const storesLight = outputs.some((output) => responds(output, ['unlit', 'torch']));
  // Nobody who packs a G-buffer into one output leaves its alpha unused.
  const isOneColour = outputs.length === 1 && first.noon.every((answer) => answer[3] === 1);
  const isGBuffer = first?.isFloat === false || (storesTexel && storesLight && !isOneColour);
  const isFlat = hasLaterPasses && !storesTexel && !storesLight;
  return { kind: isGBuffer ? 'g-buffer' : isFlat ? 'flat' : 'plain', colour: first?.location ?? 0, grade: AS_IT_IS };
}

function gradeOf({ noon, midnight }: Answers, hasLaterPasses: boolean): Grade {
  const grey = luminance(of(noon, 'grey'));
  const isLinear = Math.log2(grey / luminance(of(noon, 'darker'))) > 1.6;
  const power = isLinear ? 1 / 2.2 : 1;
  const isBright = Math.max(...of(noon, 'white').slice(0, 3)) > 1.02;
  if (!isLinear && !isBright && !hasLaterPasses) return AS_IT_IS;
  const gain = (value: number): number => Math.max(value, 1e-9) ** power / 0.5;
  // Under a sun with a low path, a wall is brighter than the ground.
  const sunlit = gain(Math.max(grey, luminance(of(noon, 'north')), luminance(of(noon, 'south'))));
  // Where there is no sun, lava and torches are what must not burn out.
  const most = Math.min(MOST_EXPOSURE, Math.max(1, DAY_GAIN / gain(luminance(of(noon, 'torch')))));
  const day = Math.min(most, Math.max(DAY_GAIN * 0.85, Math.min(DAY_GAIN, sunlit)) / sunlit);
  // As an eye would, or the pack's own exposure pass.
  const night = Math.min(day * 4, Math.max(day, NIGHT_GAIN / gain(luminance(of(midnight, 'grey')))));
  return { power, exposure: [day, night], isBright: true };
}
