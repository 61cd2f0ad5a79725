import type { Scene } from '../../shaders/uniforms/scene';
import { atmosphereOf, celestialAngle, type Environment, skyKindOf } from '../atmosphere';

type View = Pick<Scene, 'camera' | 'previousCamera' | 'fov' | 'width' | 'height' | 'seconds' | 'frame' | 'reach'>;

/** What a patch's uniforms tell of a frame. */
export function sceneOf(environment: Environment, view: View): Scene {
  const { timeOfDay, rain, thunder } = environment;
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
    skyColor: skyColor as Scene['skyColor'],
    fogColor: horizonColour,
  };
}
