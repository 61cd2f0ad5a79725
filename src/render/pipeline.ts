import type { Material, Object3D, PerspectiveCamera, WebGLRenderer } from 'three';
import type { Camera } from '../voxel/camera';
import type { Atmosphere, Environment } from './atmosphere';
import { builtInShading, type Overlay, type SceneUniforms, terrainMaterial } from './materials';

/** One frame, ready to be drawn. Each `draw` goes to the current render target and clears nothing. */
export interface Frame {
  renderer: WebGLRenderer;
  camera: Camera;
  /** Stands at the origin: everything is drawn relative to the camera. */
  threeCamera: PerspectiveCamera;
  environment: Environment;
  atmosphere: Atmosphere;
  /** In chunks. */
  viewDistance: number;
  drawOpaque(material: Material): void;
  drawTranslucent(material: Material): void;
  drawSky(): void;
  drawLayers(stage: Layer['stage']): void;
}

/** The order of passes and where they go. It must leave the picture on the canvas. */
export interface Pipeline {
  /** Of its own buffers on the GPU. */
  readonly bytes?: number;
  draw(frame: Frame): void;
}

/** Something in the scene that is not terrain. */
export interface Layer {
  /** `world` is drawn before water, `top` after everything. */
  stage: 'world' | 'top';
  object: Object3D;
  /** Places things relative to `camera`. May return the distance to the nearest, to keep it from being clipped. */
  update(camera: Camera, atmosphere: Atmosphere): number | undefined;
}

/** Straight to the canvas, with the built-in shading. */
export class BuiltInPipeline implements Pipeline {
  private readonly opaque: Material;
  private readonly translucent: Material;

  constructor(scene: SceneUniforms, overlay: Overlay | null) {
    this.opaque = terrainMaterial(scene, builtInShading(overlay), 'opaque');
    this.translucent = terrainMaterial(scene, builtInShading(overlay), 'translucent');
  }

  draw(frame: Frame): void {
    frame.renderer.setRenderTarget(null);
    frame.renderer.clear();
    frame.drawOpaque(this.opaque);
    frame.drawSky();
    frame.drawLayers('world');
    frame.drawTranslucent(this.translucent);
    frame.drawLayers('top');
  }

  dispose(): void {
    this.opaque.dispose();
    this.translucent.dispose();
  }
}
