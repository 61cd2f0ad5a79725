import type { PackTexture } from '../patch';
import type { Property } from '../source/properties';
import { resolvePath, type SourceFiles } from '../source/source-files';
import { colortexOf } from './samplers';

const CHANNELS: Record<string, number> = { RED: 1, RG: 2, RGB: 3, RGBA: 4 };
const BYTES = { UNSIGNED_BYTE: 1, UNSIGNED_SHORT: 2, HALF_FLOAT: 2, FLOAT: 4 } as const;

/** The file that `shaders.properties` gives a sampler, when the pack holds it and it can be read. */
export function packTexture(
  sampler: string,
  properties: readonly Property[],
  files: SourceFiles,
  assets: ReadonlyMap<string, Blob>,
): PackTexture | null {
  const names = (name: string | undefined): boolean =>
    name === sampler || (name !== undefined && colortexOf(name) !== null && colortexOf(name) === colortexOf(sampler));
  const property = properties.findLast(
    ({ key }) =>
      names(/^(?:texture\.gbuffers|customTexture)\.(\w+)/.exec(key)?.[1]) ||
      (key === 'texture.noise' && sampler === 'noisetex'),
  );
  if (!property) return null;
  const [written, ...format] = property.value.split(/\s+/);
  const path = resolvePath('', written);
  const file = assets.get(path) ?? [...assets].find(([key]) => key.toLowerCase() === path.toLowerCase())?.[1];
  if (!file) return null;
  const isRaw = format.length > 0;
  const flag = (name: string): boolean => {
    const value = new RegExp(`"${name}"\\s*:\\s*(true|false)`).exec(files.text(`${path}.mcmeta`))?.[1];
    return value ? value === 'true' : isRaw;
  };
  const texture = { file, smooth: flag('blur'), clamp: flag('clamp') };
  if (!isRaw) return { ...texture, raw: null };

  const size = format.slice(2, -2).map(Number);
  const channels = CHANNELS[format[format.length - 2]];
  const type = format[format.length - 1] as keyof typeof BYTES;
  const bytes = size.reduce((product, length) => product * length, channels * BYTES[type]);
  return bytes > 0 && bytes <= file.size ? { ...texture, raw: { size, channels, type } } : null;
}
