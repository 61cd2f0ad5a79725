import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { type Page, test } from '@playwright/test';
import type { VideoOptions } from '../../src/viewer/api';

/** Saves `renderVideo`'s file in the test's folder, and gives its path. */
export async function renderVideo(page: Page, options: VideoOptions, name = 'video'): Promise<string> {
  const bytes = await page.evaluate(
    async (wanted) => [...new Uint8Array(await (await lodescope.renderVideo(wanted)).arrayBuffer())],
    options,
  );
  const path = test.info().outputPath(name);
  writeFileSync(path, Uint8Array.from(bytes));
  return path;
}

export function probe(path: string): { codec: string; width: number; height: number; frames: number; seconds: number } {
  const flags = ['-v', 'error', '-count_frames', '-show_streams', '-show_format', '-of', 'json'];
  const { streams, format } = JSON.parse(execFileSync('ffprobe', [...flags, path], { encoding: 'utf8' }));
  const [{ codec_name: codec, width, height, nb_read_frames: frames }] = streams;
  return { codec, width, height, frames: Number(frames), seconds: Number(format.duration) };
}

/** Each frame as ffmpeg decodes it, four bytes a pixel. */
export function framesOf(path: string): Buffer[] {
  const { width, height, frames } = probe(path);
  const flags = ['-fps_mode', 'passthrough', '-f', 'rawvideo', '-pix_fmt', 'rgba', '-'];
  const all = execFileSync('ffmpeg', ['-v', 'error', '-i', path, ...flags], { maxBuffer: 1 << 30 });
  return Array.from({ length: frames }, (_, i) => all.subarray(i * width * height * 4, (i + 1) * width * height * 4));
}

/** The mean difference of red, green and blue, from 0 to 255. */
export function difference(a: Uint8Array, b: Uint8Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) if (at % 4 < 3) sum += Math.abs(a[at] - b[at]);
  return sum / (a.length * 0.75);
}
