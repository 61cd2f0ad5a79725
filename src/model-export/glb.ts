import { PngWriter } from '../files/png-writer';
import type { Batch, BatchMaterial } from './batches';
import { GlbFile } from './glb-file';

/** A square image, four sRGB bytes a pixel. */
export interface ModelImage {
  size: number;
  pixels: Uint8Array;
}

// glTF's numbers, which are OpenGL's.
const UNSIGNED_BYTE = 5121;
const UNSIGNED_INT = 5125;
const FLOAT = 5126;
const VERTICES = 34962;
const INDICES = 34963;
const NEAREST = 9728;
const NEAREST_MIPMAP_LINEAR = 9986;

const ALPHA_MODES = { opaque: 'OPAQUE', 'tint-mask': 'OPAQUE', cutout: 'MASK', translucent: 'BLEND' } as const;
/** As in terrain.frag. */
const ALPHA_CUTOFF = 0.3;
const QUAD_INDICES = [0, 1, 2, 0, 2, 3];

/** Each batch becomes a primitive with its own material. Without normals glTF asks for flat ones, which blocks have. */
export async function writeGlb(batches: Batch[], images: ReadonlyMap<string, ModelImage>, name: string): Promise<Blob> {
  const file = new GlbFile();
  const accessors: object[] = [];
  // Every batch uses the start of the same indices.
  const indices = file.add(indicesOf(Math.max(...batches.map(({ quads }) => quads))), INDICES);
  const primitives = batches.map(({ quads, positions, uvs, tints }, material) => {
    const attribute = (data: ArrayBufferView<ArrayBuffer>, fields: object): number =>
      accessors.push({ bufferView: file.add(data, VERTICES), count: quads * 4, ...fields }) - 1;
    const attributes = {
      POSITION: attribute(positions, { type: 'VEC3', componentType: FLOAT, ...extentOf(positions) }),
      TEXCOORD_0: attribute(uvs, { type: 'VEC2', componentType: FLOAT }),
      ...(tints && { COLOR_0: attribute(tints, { type: 'VEC4', componentType: UNSIGNED_BYTE, normalized: true }) }),
    };
    accessors.push({ bufferView: indices, count: quads * 6, type: 'SCALAR', componentType: UNSIGNED_INT });
    return { attributes, indices: accessors.length - 1, material };
  });
  const pngs = await Promise.all(batches.map((batch) => pngOf(batch, images)));
  return file.finish({
    asset: { version: '2.0', generator: 'Lodescope' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ name, mesh: 0 }],
    meshes: [{ name, primitives }],
    materials: batches.map(materialOf),
    textures: batches.map((_, source) => ({ source, sampler: 0 })),
    images: pngs.map((png, i) => ({ name: nameOf(batches[i]), mimeType: png.type, bufferView: file.add(png) })),
    samplers: [{ magFilter: NEAREST, minFilter: NEAREST_MIPMAP_LINEAR }],
    accessors,
  });
}

function indicesOf(quads: number): Uint32Array<ArrayBuffer> {
  const indices = new Uint32Array(quads * 6);
  for (let quad = 0; quad < quads; quad++) {
    for (let i = 0; i < 6; i++) indices[quad * 6 + i] = quad * 4 + QUAD_INDICES[i];
  }
  return indices;
}

function extentOf(positions: Float32Array): { min: number[]; max: number[] } {
  const [min, max]: number[][] = [[], []];
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < positions.length; at += 3) {
      if (positions[at] < low) low = positions[at];
      if (positions[at] > high) high = positions[at];
    }
    min.push(low);
    max.push(high);
  }
  return { min, max };
}

/** Some programs save an image under its name, so it has only characters that any file name may. */
function nameOf({ texture }: BatchMaterial): string {
  return texture.replace(/[^\w-]+/g, '_');
}

function materialOf(batch: BatchMaterial, index: number): object {
  const glow = (batch.emission / 15) ** 2;
  return {
    name: nameOf(batch),
    pbrMetallicRoughness: { baseColorTexture: { index }, metallicFactor: 0 },
    alphaMode: ALPHA_MODES[batch.alpha],
    doubleSided: batch.isWater,
    ...(batch.alpha === 'cutout' && { alphaCutoff: ALPHA_CUTOFF }),
    ...(glow > 0 && { emissiveTexture: { index }, emissiveFactor: [glow, glow, glow] }),
  };
}

async function pngOf(
  { texture, alpha, paintedTint }: BatchMaterial,
  images: ReadonlyMap<string, ModelImage>,
): Promise<Blob> {
  const image = images.get(texture);
  if (!image) throw new Error(`The texture ${texture} was not loaded.`);
  const { size, pixels } = image;
  const painted = (tint: number[]): Uint8Array =>
    pixels.map((value, at) => Math.round(value * (1 + ((tint[at & 3] ?? 1) - 1) * (pixels[at | 3] / 255))));
  const writer = new PngWriter(size, size, ALPHA_MODES[alpha] !== 'OPAQUE');
  await writer.write(paintedTint ? painted(paintedTint) : pixels);
  return writer.end();
}
