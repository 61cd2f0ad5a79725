import { Group, Mesh, PerspectiveCamera, type WebGLRenderer } from 'three';
import entityFragment from './glsl/entity.frag?raw';
import entityVertex from './glsl/entity.vert?raw';
import tagFragment from './glsl/tag.frag?raw';
import tagVertex from './glsl/tag.vert?raw';
import { worldMaterial } from './instances';

const compiled = new WeakSet<WebGLRenderer>();

/**
 * Has the driver compile the entities' shaders while their data is still being read, or their first frame would wait
 * for it. three shares a program among materials of the same source, and these two keep theirs for good.
 */
export function precompileEntities(three: WebGLRenderer): void {
  if (compiled.has(three)) return;
  compiled.add(three);
  const materials = [worldMaterial(entityVertex, entityFragment, {}), worldMaterial(tagVertex, tagFragment, {})];
  three.compile(
    new Group().add(...materials.map((material) => new Mesh(undefined, material))),
    new PerspectiveCamera(),
  );
  three.getContext().flush();
}
