import type { WebGLRenderer } from 'three';
import type { Declared } from '../../shaders/glsl/translate';
import type { PackTexture } from '../../shaders/patch';
import type { FrameState } from '../../shaders/uniforms/frame-state';
import { lightmapPixels } from '../../shaders/uniforms/lightmap';
import { GlTexture, type TextureSpec } from '../passes/gl-texture';

const NOISE_SIZE = 256;
const WHITE = [255, 255, 255, 255];

/** By the sampler's name. White is the farthest depth, and no shadow. */
const PLAIN: [RegExp, number[]][] = [
  [/depth|^shadow|^watershadow$/i, WHITE],
  [/^normals$/, [128, 128, 255, 255]],
  [/^specular$/, [0, 0, 0, 0]],
  [/^(tex|g?texture)$/, [128, 128, 128, 255]],
];

/** The textures for samplers that no pass of ours fills: the pack's own where it has them, else neutral ones. */
export class StandIns {
  private readonly textures = new Map<string, GlTexture>();
  private lightmapKey = '';

  constructor(private readonly renderer: WebGLRenderer) {}

  /** A file that cannot be read leaves its sampler to a stand-in. Gives the names of those. */
  async load(textures: ReadonlyMap<string, PackTexture>, samplers: readonly Declared[]): Promise<string[]> {
    const unread: string[] = [];
    for (const [name, texture] of textures) {
      const type = samplers.find((sampler) => sampler.name === name)?.type;
      if (type !== (texture.raw?.size.length === 3 ? 'sampler3D' : 'sampler2D')) continue;
      try {
        this.textures.set(`own ${name}`, await this.upload(texture));
      } catch {
        unread.push(name);
      }
    }
    return unread;
  }

  own(name: string): GlTexture | undefined {
    return this.textures.get(`own ${name}`);
  }

  /** Undefined for a picture of unknown content. */
  neutral({ name, type }: Declared, isReadAsColour: boolean, state: FrameState): GlTexture | null | undefined {
    // three has an empty cube of its own.
    if (type.includes('Cube')) return null;
    if (type !== 'sampler2D') return this.once(type, () => new GlTexture(this.renderer, emptySpec(type)));
    if (name === 'lightmap') return this.lightmap(state);
    if (/noise/i.test(name)) return this.once('noise', () => this.noise());
    const colour = PLAIN.find(([pattern]) => pattern.test(name))?.[1] ?? (isReadAsColour ? undefined : WHITE);
    return colour && this.plain(colour);
  }

  plain(colour: number[]): GlTexture {
    const spec: TextureSpec = { format: 'RGBA8', size: [1, 1] };
    return this.once(colour.join(), () => new GlTexture(this.renderer, spec).fill(Uint8Array.from(colour)));
  }

  release(): void {
    for (const texture of this.textures.values()) texture.release();
    this.textures.clear();
  }

  private once(key: string, create: () => GlTexture): GlTexture {
    const texture = this.textures.get(key) ?? create();
    this.textures.set(key, texture);
    return texture;
  }

  private lightmap(state: FrameState): GlTexture {
    const texture = this.once(
      'lightmap',
      () => new GlTexture(this.renderer, { format: 'RGBA8', size: [16, 16], smooth: true }),
    );
    const key = `${state.sky} ${state.skyAngle} ${state.rain}`;
    if (key !== this.lightmapKey) texture.fill(lightmapPixels(state));
    this.lightmapKey = key;
    return texture;
  }

  private noise(): GlTexture {
    let state = 1;
    const pixels = Uint8Array.from({ length: NOISE_SIZE * NOISE_SIZE * 4 }, () => {
      state = Math.imul(state, 1664525) + 1013904223;
      return state >>> 24;
    });
    return new GlTexture(this.renderer, {
      format: 'RGBA8',
      size: [NOISE_SIZE, NOISE_SIZE],
      smooth: true,
      repeats: true,
    }).fill(pixels);
  }

  private async upload({ file, smooth, clamp, raw }: PackTexture): Promise<GlTexture> {
    const { renderer } = this;
    const sampling = { smooth, repeats: !clamp };
    if (!raw) {
      const image = await createImageBitmap(file, { premultiplyAlpha: 'none', colorSpaceConversion: 'none' });
      const size = [image.width, image.height];
      const texture = new GlTexture(renderer, { format: 'RGBA8', size, ...sampling }).fill(image);
      image.close();
      return texture;
    }
    const count = raw.size.reduce((product, length) => product * length, raw.channels);
    const bytes = await file.arrayBuffer();
    const channels = (['R', 'RG', 'RGB', 'RGBA'] as const)[raw.channels - 1];
    const layout = channels === 'R' ? 'RED' : channels;
    const texture = new GlTexture(renderer, {
      format: raw.type === 'UNSIGNED_BYTE' ? `${channels}8` : `${channels}16F`,
      size: raw.size,
      target: raw.size.length === 3 ? 'TEXTURE_3D' : undefined,
      ...sampling,
    });
    if (raw.type === 'UNSIGNED_BYTE') return texture.fill(new Uint8Array(bytes, 0, count), layout);
    if (raw.type === 'FLOAT') return texture.fill(new Float32Array(bytes, 0, count), layout, 'FLOAT');
    const shorts = new Uint16Array(bytes, 0, count);
    if (raw.type === 'HALF_FLOAT') return texture.fill(shorts, layout, 'HALF_FLOAT');
    return texture.fill(
      Float32Array.from(shorts, (value) => value / 65535),
      layout,
      'FLOAT',
    );
  }
}

function emptySpec(type: string): TextureSpec {
  const target = type.includes('3D') ? 'TEXTURE_3D' : type.includes('Array') ? 'TEXTURE_2D_ARRAY' : undefined;
  if (type.endsWith('Shadow')) return { format: 'DEPTH_COMPONENT24', size: [1], target, compares: true };
  return { format: type.startsWith('u') ? 'RGBA8UI' : type.startsWith('i') ? 'RGBA8I' : 'RGBA8', size: [1], target };
}
