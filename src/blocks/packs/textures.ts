import { hashNumbers } from '../../voxel/hash';
import type { Texture } from '../look';
import { makeTexture } from '../texture';
import { type Asset, type AssetError, type Assets, blaming } from './assets';
import { cached } from './cached';
import { framesOf, sheetPixels } from './frames';
import { texturePaths } from './old-names';
import { decodePng, type Image, MAX_PNG_BYTES } from './png';

export function readImage(asset: Asset): Promise<Image> {
  return blaming(asset, async () => decodePng(await asset.folder.read(asset.path, MAX_PNG_BYTES)));
}

/** How an image is used: on a block's faces, the same where the model asks for blending, or as an entity's sheet. */
export type TextureUse = 'block' | 'translucent' | 'sheet';

type Loading = Texture | undefined | Promise<Texture | undefined>;

export class PackTextures {
  private readonly textures = new Map<string, Loading>();

  constructor(
    private readonly assets: Assets,
    private readonly warn: (error: AssetError) => void,
  ) {}

  has(id: string): boolean {
    return this.assets.find(texturePaths(id)) !== undefined;
  }

  /** A promise only until it has loaded. */
  get(id: string, use: TextureUse): Loading {
    const key = `${use} ${id}`;
    return cached(this.textures, key, () => {
      if (!this.has(id)) return undefined;
      return this.load(id, use).then((texture) => {
        this.textures.set(key, texture);
        return texture;
      });
    });
  }

  /** From the strongest pack whose copy can be read. */
  private async load(id: string, use: TextureUse): Promise<Texture | undefined> {
    for (const asset of this.assets.all(texturePaths(id))) {
      if (isOldChest(asset)) continue;
      const texture = await blaming(asset, () => readTexture(asset, id, use)).catch(this.warn);
      if (texture) return texture;
    }
    return undefined;
  }
}

/** Until 1.15 a chest's sheet was laid out differently, and a double chest had a single one. */
function isOldChest({ folder, path }: Asset): boolean {
  const chests = 'assets/minecraft/textures/entity/chest/';
  return path.startsWith(chests) && folder.has(`${chests}normal_double.png`) && !folder.has(`${chests}normal_left.png`);
}

async function readTexture(asset: Asset, id: string, use: TextureUse): Promise<Texture> {
  const { folder, path } = asset;
  const image = await readImage(asset);
  if (path.includes('minecraft/textures/blocks/water_')) removeHue(image.pixels);
  const animation =
    use === 'sheet'
      ? { frames: [sheetPixels(image)], ticks: [1] }
      : framesOf(image, await folder.optionalJson(`${path}.mcmeta`));
  const frames = [...new Set(animation.frames)];
  if (use !== 'translucent' && (id.includes('leaves') || !isMostlyBlended(frames[0]))) frames.forEach(sharpenAlpha);
  const hash = hashNumbers([...frames, animation.ticks, animation.frames.map((frame) => frames.indexOf(frame))]);
  const key = `${id}#${hash.toString(36)}`;
  return makeTexture(key, frames[0], frames.length > 1 ? animation : undefined);
}

/** Until 1.13 water was blue by itself. Now the biome colours it. */
function removeHue(pixels: Uint8Array): void {
  for (let at = 0; at < pixels.length; at += 4) pixels.fill(Math.max(...pixels.subarray(at, at + 3)), at, at + 3);
}

/** Packs leave stray soft pixels in images that the game draws without blending. */
function isMostlyBlended(pixels: Uint8Array): boolean {
  let [visible, soft] = [0, 0];
  for (let at = 3; at < pixels.length; at += 4) {
    if (pixels[at] > 8) visible++;
    if (pixels[at] > 8 && pixels[at] < 247) soft++;
  }
  return soft * 4 > visible;
}

function sharpenAlpha(pixels: Uint8Array): void {
  for (let at = 3; at < pixels.length; at += 4) pixels[at] = pixels[at] < 26 ? 0 : 255;
}
