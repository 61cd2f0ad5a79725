import type { Projection } from '../view';
import type { TextureSpec } from './gl-texture';

/** A texture that passes draw to. It is known by its name, and keeps its pixels until its spec changes. */
export interface Target extends TextureSpec {
  name: string;
}

/** Uniform values by name. */
export type Values = Record<string, unknown>;

/** One step of a frame. */
export interface DrawPass {
  name: string;
  /** By sampler. Reading a colour target that the pass also writes gives what it held before, as for a history. */
  reads?: Record<string, Target>;
  /** By output location. An output with no target is dropped. */
  writes: readonly (Target | undefined)[] | 'canvas';
  /** Tested and written. A pass cannot read its own depth target: it reads a copy. */
  depth?: Target;
  /** Of targets that are arrays. */
  layer?: number;
  /** Set first: colours to zero, and depth to the farthest. */
  clears?: 'all' | 'depth';
  /** In place of the frame's, as for a shadow map. */
  projection?: Projection;
  /** `inputs` are the textures of `reads`. */
  draw(inputs: Values): void;
}

/** Both targets have the same size. Colour formats may differ if both are floats. */
export interface CopyPass {
  name: string;
  from: Target;
  to: Target;
}

export type Pass = DrawPass | CopyPass;
