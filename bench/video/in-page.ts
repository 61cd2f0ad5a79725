// These run in the page, so each stands alone and names no inner function.
import type { VideoOptions } from '../../src/viewer/api';

declare global {
  interface Window {
    heapBytes(): Promise<number>;
  }
}

/** Milliseconds for a second of video, for drawing its frames alone, and for encoding them alone. */
export async function timeVideo(options: VideoOptions): Promise<{ video: number; drawing: number; encoding: number }> {
  const { lodescope } = window;
  const camera = lodescope.getCamera();
  lodescope.setCameraPath([0, 1].map((share) => ({ ...camera, at: 1000 * share, yaw: camera.yaw + 20 * share })));

  // The first run loads the terrain, and gives the frames and the settings for the encoder alone.
  const { configure, encode } = VideoEncoder.prototype;
  const frames: VideoFrame[] = [];
  const configs: VideoEncoderConfig[] = [];
  VideoEncoder.prototype.configure = function (config) {
    configs.push(config);
    configure.call(this, config);
  };
  VideoEncoder.prototype.encode = function (frame, frameOptions) {
    frames.push(frame.clone());
    encode.call(this, frame, frameOptions);
  };
  await lodescope.renderVideo(options);
  Object.assign(VideoEncoder.prototype, { configure, encode });
  await lodescope.settled();

  let start = performance.now();
  const encoder = new VideoEncoder({ output() {}, error: reportError });
  encoder.configure(configs[configs.length - 1]);
  for (const frame of frames.slice(-options.fps)) encoder.encode(frame);
  await encoder.flush();
  const encoding = performance.now() - start;
  encoder.close();
  for (const frame of frames) frame.close();

  start = performance.now();
  await lodescope.renderVideo(options);
  const video = performance.now() - start;
  await lodescope.settled();

  const gl = document.querySelector<HTMLCanvasElement>('#view')?.getContext('webgl2') as WebGL2RenderingContext;
  let drawing = 0;
  for (let frame = 0; frame < options.fps; frame++) {
    start = performance.now();
    lodescope.setCamera({ yaw: camera.yaw + (20 * frame) / options.fps });
    // This draws before the task ends. Reading a pixel then waits for the GPU, without the viewer's polling.
    const settled = lodescope.settled();
    await new Promise((resolve) => setTimeout(resolve));
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    drawing += performance.now() - start;
    await settled;
  }
  lodescope.setCamera(camera);
  return { video, drawing, encoding };
}

/** The page's heap and GPU buffers as the last frame of a video has been drawn, and the size of the file. */
export async function weighVideo(options: VideoOptions & { seconds: number }): Promise<{ held: number; file: number }> {
  const { lodescope } = window;
  const camera = lodescope.getCamera();
  const keyframes = [0, 1].map((share) => ({
    ...camera,
    at: 1000 * options.seconds * share,
    yaw: camera.yaw + 20 * share,
  }));
  lodescope.setCameraPath(keyframes);
  const { flush } = VideoEncoder.prototype;
  let held = 0;
  VideoEncoder.prototype.flush = async function () {
    await flush.call(this);
    held = (await window.heapBytes()) + lodescope.metrics().gpuBytes;
  };
  const { size } = await lodescope.renderVideo(options);
  VideoEncoder.prototype.flush = flush;
  return { held, file: size };
}
