import { WebIO } from '@gltf-transform/core';
import validator from 'gltf-validator';
import { PNG } from 'pngjs';

/** The errors and warnings of the Khronos validator. */
export async function complaintsAbout(glb: Uint8Array): Promise<string[]> {
  const { issues } = await validator.validateBytes(glb, { maxIssues: 0 });
  return issues.messages.filter(({ severity }) => severity <= 1).map(({ code, pointer }) => `${code} at ${pointer}`);
}

const cross = (a, b, c) =>
  [0, 1, 2].map((axis) => {
    const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
    return (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
  });

/** The volume is that enclosed, if the triangles close and face outwards. */
function measure(triangles: number[][][]) {
  const [min, max] = [Array(3).fill(Infinity), Array(3).fill(-Infinity)];
  let [area, volume] = [0, 0];
  for (const [a, b, c] of triangles) {
    const normal = cross(a, b, c);
    area += Math.hypot(...normal) / 2;
    volume += (a[0] * normal[0] + a[1] * normal[1] + a[2] * normal[2]) / 6;
    for (const axis of [0, 1, 2]) {
      min[axis] = Math.min(min[axis], a[axis], b[axis], c[axis]);
      max[axis] = Math.max(max[axis], a[axis], b[axis], c[axis]);
    }
  }
  return { min, max, area, volume, triangles: triangles.length };
}

export async function readGlb(glb: Uint8Array) {
  const [mesh] = (await new WebIO().readBinary(glb)).getRoot().listMeshes();
  const parts = mesh.listPrimitives().map((primitive) => {
    const points = Array.from(primitive.getIndices().getArray(), (index) =>
      primitive.getAttribute('POSITION').getElement(index, []),
    );
    const triangles = Array.from({ length: points.length / 3 }, (_, i) => points.slice(i * 3, i * 3 + 3));
    const material = primitive.getMaterial();
    const image = PNG.sync.read(Buffer.from(material.getBaseColorTexture().getImage()));
    const tint = primitive.getAttribute('COLOR_0')?.getElement(0, []);
    return { ...measure(triangles), corners: triangles, material, image, tint };
  });
  const named = (name: RegExp) => parts.find(({ material }) => name.test(material.getName()));
  return { ...measure(parts.flatMap(({ corners }) => corners)), parts, named };
}

/** `badEdges` counts those that are not used exactly once in each direction. */
export function readStl(stl: Uint8Array) {
  const view = new DataView(stl.buffer, stl.byteOffset, stl.length);
  const count = view.getUint32(80, true);
  if (stl.length !== 84 + count * 50) throw new Error('the STL has the wrong length');
  const vector = (at: number) => [0, 4, 8].map((offset) => view.getFloat32(at + offset, true));
  const triangles = Array.from({ length: count }, (_, i) => [12, 24, 36].map((at) => vector(84 + i * 50 + at)));
  const uses = new Map<string, number>();
  for (const corners of triangles) {
    const names = corners.map(String);
    for (const edge of names.map((name, i) => `${name}>${names[(i + 1) % 3]}`))
      uses.set(edge, (uses.get(edge) ?? 0) + 1);
  }
  const isBad = ([edge, times]) => times !== 1 || uses.get(edge.split('>').reverse().join('>')) !== 1;
  return { ...measure(triangles), badEdges: [...uses].filter(isBad).length };
}
