import type { FrameState } from '../../shaders/uniforms/frame-state';
import { atmosphereOf, celestialAngle, type Environment, nightVisionOf, skyKindOf } from '../atmosphere';

type Framing = Pick<
  FrameState,
  'camera' | 'previousCamera' | 'fov' | 'width' | 'height' | 'crop' | 'seconds' | 'frame' | 'reach'
>;

/** What a patch's uniforms tell of a frame. */
export function frameStateOf(environment: Environment, view: Framing): FrameState {
  const { timeOfDay, rain, thunder, brightness } = environment;
  const sky = skyKindOf(environment.dimension);
  const { zenithColour, horizonColour } = atmosphereOf(environment);
  // The game's sky colour lies between our zenith and our horizon; the Nether and the End have none.
  const skyColor = zenithColour.map((value, i) => (sky === 'overworld' ? value * 0.6 + horizonColour[i] * 0.4 : 0));
  const skyAngle = { overworld: celestialAngle(timeOfDay), nether: 0.5, end: 0 }[sky];
  return {
    ...view,
    sky,
    timeOfDay,
    skyAngle,
    rain,
    thunder,
    brightness,
    nightVision: nightVisionOf(brightness),
    skyColor: skyColor as FrameState['skyColor'],
    fogColor: horizonColour,
  };
}
