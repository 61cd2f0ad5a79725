import type { SurfaceKind } from '../shaders';
import fragment from './glsl/entity.frag?raw';
import vertex from './glsl/entity.vert?raw';

export const ENTITIES: SurfaceKind = { vertex: [vertex], fragment: [fragment], hasHoles: true };
