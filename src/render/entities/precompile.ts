import { Camera, Group, Mesh, type WebGLRenderer } from 'three';
import { fastShading } from '../fast/fast-pipeline';
import { ENTITIES } from './entity-surfaces';
import { tagMaterial } from './name-tags';

/**
 * Has the driver compile the entities' shaders while their data is still being read, or their first frame would wait
 * for it. three shares a program among materials of the same source, so a second call compiles nothing.
 */
export function precompileEntities(three: WebGLRenderer): void {
  const materials = [fastShading({}).materialFor(ENTITIES), tagMaterial({})];
  three.compile(new Group().add(...materials.map((material) => new Mesh(undefined, material))), new Camera());
  three.getContext().flush();
}
