import type { Declared, TranslatedOutput } from '../../shaders/glsl/translate';
import { colortexOf } from '../../shaders/pack/samplers';
import type { Pass } from '../../shaders/patch';
import type { Frame } from '../pipeline';
import { depthLocation, outputsOf, prefixOf } from './assemble';
import { setBlend } from './blending';
import type { GlTexture } from './gl-texture';
import type { Supplies } from './patch-inputs';
import type { PatchPrograms, Program } from './patch-programs';
import type { Targets } from './targets';

const FORMATS = { '': 'RGBA16F', i: 'RGBA32I', u: 'RGBA32UI' } as const;

export function outputTo(pass: Pass | undefined, colortex: number | null): TranslatedOutput | undefined {
  return pass && outputsOf(pass).find(({ location }) => pass.drawBuffers[location] === colortex);
}

/**
 * A patch's opaque and translucent pass in one frame. A draw buffer takes memory only when it is shown or sampled,
 * so the translucent pass has a single one, and its blending needs no extension.
 */
export class PatchPasses {
  /** As three has it, with translucent terrain. */
  readonly depth: GlTexture;
  /** As a patch expects it, of opaque terrain alone. */
  readonly patchDepth: GlTexture;
  private readonly buffers = new Map<number, GlTexture>();

  constructor(
    private readonly programs: PatchPrograms,
    private readonly frame: Frame,
    private readonly targets: Targets,
    private readonly size: readonly number[],
    private readonly supplies: Omit<Supplies, 'filled'>,
  ) {
    this.depth = targets.texture('depth', 'DEPTH_COMPONENT24', size);
    this.patchDepth = targets.texture('patch depth', 'R32F', size);
    targets.clear(this.depth, 1);
    targets.clear(this.patchDepth, 1);
  }

  /** Of the first pass that writes it. */
  prefix(colortex: number): keyof typeof FORMATS {
    const { opaque, translucent } = this.programs;
    const output = outputTo(opaque.pass, colortex) ?? outputTo(translucent?.pass, colortex);
    return output ? prefixOf(output) : '';
  }

  /** Cleared when first asked for. Ask before drawing. */
  buffer(colortex: number): GlTexture {
    let texture = this.buffers.get(colortex);
    if (!texture) {
      texture = this.targets.texture(`colortex${colortex}`, FORMATS[this.prefix(colortex)], this.size);
      this.targets.clear(texture);
      this.buffers.set(colortex, texture);
    }
    return texture;
  }

  /** `occlusion` is the power of the corner shade on the colour output; 0 for none. */
  drawOpaque(occlusion: number): void {
    const { opaque, translucent, verdict } = this.programs;
    for (const { name } of translucent?.inputs.declared ?? []) {
      const colortex = colortexOf(name);
      if (colortex !== null && outputTo(opaque.pass, colortex)) this.buffer(colortex);
    }
    opaque.inputs.feed({ ...this.supplies, filled: () => undefined });
    opaque.material.uniforms.uPatchColour.value = verdict.colour;
    opaque.material.uniforms.uPatchOcclusion.value = occlusion;
    const colours: (GlTexture | undefined)[] = [];
    for (const { location } of outputsOf(opaque.pass))
      colours[location] = this.buffers.get(opaque.pass.drawBuffers[location]);
    colours[depthLocation(opaque.pass)] = this.patchDepth;
    this.targets.drawTo(colours, this.depth);
    this.frame.drawOpaque(opaque.material);
  }

  drawTranslucent({ pass, inputs, material }: Program, colortex: number): void {
    const output = outputTo(pass, colortex);
    if (!output || prefixOf(output) !== this.prefix(colortex)) return;
    const colours: GlTexture[] = [];
    colours[output.location] = this.buffer(colortex);
    inputs.feed({ ...this.supplies, filled: (sampler) => this.afterOpaque(sampler, colortex) });
    setBlend(material, this.programs.patch.blending[output.location]);
    this.targets.drawTo(colours, this.depth);
    this.frame.drawTranslucent(material);
  }

  private afterOpaque({ name, type }: Declared, drawnTo: number): GlTexture | undefined {
    if (name.startsWith('vxDepthTex')) return type === 'sampler2D' ? this.patchDepth : undefined;
    const colortex = colortexOf(name);
    if (colortex === null || !outputTo(this.programs.opaque.pass, colortex)) return undefined;
    if (type !== `${this.prefix(colortex)}sampler2D`) return undefined;
    // WebGL cannot sample what it is drawing to.
    return colortex === drawnTo ? this.targets.copy(this.buffer(colortex), 'copy') : this.buffer(colortex);
  }
}
