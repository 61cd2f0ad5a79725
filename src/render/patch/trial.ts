import { type Answers, TRIAL_INPUTS } from '../../shaders/classify';
import type { Pass, Patch } from '../../shaders/patch';
import { LIMITS } from '../../shaders/source/limits';
import type { Diagnostic } from '../../shaders/source/origin';
import { uniformValues } from '../../shaders/uniforms/values';
import type { Camera } from '../../voxel/camera';
import { gpuFinished } from '../gpu-finished';
import type { Target } from '../passes/pass';
import { PassRunner } from '../passes/pass-runner';
import { ScreenShader } from '../shaders';
import type { WorldRenderer } from '../world-renderer';
import { outputsOf, prefixOf, trialFragment } from './assemble';
import { frameStateOf } from './frame-state-of';
import { link } from './link';
import { PatchInputs } from './patch-inputs';
import type { StandIns } from './stand-ins';

/** Several, because one may lie in the shadow of a pack's clouds. */
const CAMERAS: Camera[] = [0, 370, 910, 1730, 2930].map((x) => ({ x, y: 90, z: x * -0.6, yaw: 0, pitch: 60 }));

interface TrialResult {
  answers: Answers[];
  /** A loop that would hang the GPU. */
  errors: Diagnostic[];
}

/** Runs one pass of a patch on made-up fragments, at noon and at midnight, to learn what it does. */
export async function tryOut(
  renderer: WorldRenderer,
  patch: Patch,
  tried: Pass,
  standIns: StandIns,
  dimension: string,
): Promise<TrialResult> {
  const outputs = outputsOf(tried);
  const size = [TRIAL_INPUTS.length, outputs.length + 1];
  const inputs = new PatchInputs([tried], standIns);
  const shader = new ScreenShader({}, [trialFragment(tried)]);
  const runner = new PassRunner(renderer.three);
  const target: Target = { name: 'answers', format: 'RGBA32F', size };
  const trials = {
    uTrialTexel: TRIAL_INPUTS.flatMap((trial) => trial.slice(0, 3)),
    uTrialFacts: TRIAL_INPUTS.flatMap((trial) => trial.slice(3)),
  };

  function run(timeOfDay: number, camera: Camera): Promise<Float32Array> {
    const environment = { dimension, timeOfDay, rain: 0, thunder: 0, caveLight: 0, brightness: 0.5, waterDepth: null };
    const view = { camera, previousCamera: camera, fov: 70, width: 1, height: 1, seconds: 0, frame: 0, reach: 8192 };
    const state = frameStateOf(environment, view);
    const black = standIns.plain([0, 0, 0, 0]);
    const { values } = inputs.bind({
      state,
      uniform: uniformValues(patch, state),
      filled: () => undefined,
      picture: () => black,
    });
    runner.run([
      {
        name: 'trial',
        writes: [target],
        clears: 'all',
        draw: () => renderer.painter.screen(shader, { ...values, ...trials }),
      },
    ]);
    return readLater(renderer.gl, size[0], size[1]);
  }

  try {
    // Its errors are those of the terrain's program, which reports them.
    const linked = await link(renderer, shader.mesh.material, tried, null);
    if (linked.some(({ severity }) => severity === 'error')) return { answers: [], errors: [] };
    const brightest = async (timeOfDay: number): Promise<Float32Array> => {
      const runs = await Promise.all(CAMERAS.map((camera) => run(timeOfDay, camera)));
      return runs.reduce((best, pixels) => (pixels[1] > best[1] ? pixels : best));
    };
    const [noon, midnight] = await Promise.all([brightest(6000), brightest(18000)]);
    const rowOf = (pixels: Float32Array, row: number): number[][] =>
      TRIAL_INPUTS.map((_, trial) => [...pixels.subarray((row * TRIAL_INPUTS.length + trial) * 4).slice(0, 4)]);
    const answers = outputs.map((output, row) => ({
      location: output.location,
      isFloat: prefixOf(output) === '',
      noon: rowOf(noon, row),
      midnight: rowOf(midnight, row),
    }));
    const stuckAt = [noon, midnight].flatMap((pixels) => rowOf(pixels, outputs.length).flat()).find((line) => line > 0);
    const message = `This loop does not end: it was stopped after ${LIMITS.loopTurns} turns for one pixel.`;
    return { answers, errors: stuckAt ? [{ severity: 'error', message, ...tried.origins[stuckAt - 1] }] : [] };
  } finally {
    shader.dispose();
    runner.targets.release();
  }
}

/** Reads the bound framebuffer without making the page wait for the GPU. */
async function readLater(gl: WebGL2RenderingContext, width: number, height: number): Promise<Float32Array> {
  const pixels = new Float32Array(width * height * 4);
  const buffer = gl.createBuffer();
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
  gl.bufferData(gl.PIXEL_PACK_BUFFER, pixels.byteLength, gl.STREAM_READ);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.FLOAT, 0);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  await gpuFinished(gl);
  if (!gl.isBuffer(buffer)) return pixels;
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
  gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, pixels);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  gl.deleteBuffer(buffer);
  return pixels;
}
