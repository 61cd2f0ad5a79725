import {
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  StreamTarget,
  type VideoCodec,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from 'mediabunny';
import type { FrameWriter } from './frame-writer';
import type { FileWrite } from './held-file';
import { bitrateOf, type VideoPlan } from './video-plan';

type Encoded = 'mp4' | 'webm';
type Shape = Pick<VideoPlan, 'width' | 'height' | 'fps'>;

/** For each container, those that most players and editors take. */
const CODECS: Record<Encoded, VideoCodec[]> = { mp4: ['avc'], webm: ['vp9', 'vp8', 'av1'] };
const WRITE_BYTES = 1 << 20;

const qualityOf = (shape: Shape): Quality => new Quality({ bitrate: bitrateOf(shape) });

function codecFor(shape: Shape, container: Encoded): Promise<VideoCodec | null> {
  const { width, height, fps } = shape;
  return getFirstEncodableVideoCodec(CODECS[container], { width, height, frameRate: fps, quality: qualityOf(shape) });
}

/** Those that this browser can fill at this size, the best first. */
export async function encodableContainers(shape: Shape): Promise<Encoded[]> {
  const containers = Object.keys(CODECS) as Encoded[];
  const codecs = await Promise.all(containers.map((container) => codecFor(shape, container).catch(() => null)));
  return containers.filter((_, i) => codecs[i] !== null);
}

export async function openEncoder(
  shape: Shape,
  container: Encoded,
  file: WritableStream<FileWrite>,
): Promise<FrameWriter> {
  const codec = await codecFor(shape, container);
  if (!codec) throw new Error(`this browser cannot encode ${container} at ${shape.width}×${shape.height}`);
  const output = new Output({
    // With the index at the end of the file, no frame has to be kept until then.
    format: container === 'mp4' ? new Mp4OutputFormat({ fastStart: false }) : new WebMOutputFormat(),
    target: new StreamTarget(file, { chunked: true, chunkSize: WRITE_BYTES }),
  });
  let [given, encoded] = [0, 0];
  const source = new VideoSampleSource({
    codec,
    quality: qualityOf(shape),
    // In the other mode an encoder may drop frames.
    latencyMode: 'quality',
    onEncodedPacket: () => encoded++,
  });
  output.addVideoTrack(source, { frameRate: shape.fps });
  await output.start();
  return {
    async add(picture) {
      const sample = new VideoSample(picture, { timestamp: given++ / shape.fps, duration: 1 / shape.fps });
      await source.add(sample).finally(() => sample.close());
    },
    async finish() {
      await output.finalize();
      if (encoded < given) throw new Error(`the browser's encoder dropped ${given - encoded} of ${given} frames`);
    },
    cancel: () => output.cancel(),
  };
}
