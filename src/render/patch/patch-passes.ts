import type { Declared, TranslatedOutput } from '../../shaders/glsl/translate';
import { colortexOf } from '../../shaders/pack/samplers';
import type { Pass as PatchPass } from '../../shaders/patch';
import type { Pass, Target } from '../passes/pass';
import type { Frame } from '../pipeline';
import { TRANSLUCENT } from '../terrain/surfaces';
import { outputsOf, prefixOf } from './assemble';
import { setBlend } from './blending';
import type { Supplies } from './patch-inputs';
import type { PatchPrograms, Program } from './patch-programs';
import type { PatchScreens } from './patch-screens';

const FORMATS = { '': 'RGBA16F', i: 'RGBA32I', u: 'RGBA32UI' } as const;

export function outputTo(pass: PatchPass | undefined, colortex: number | null): TranslatedOutput | undefined {
  return pass && outputsOf(pass).find(({ location }) => pass.drawBuffers[location] === colortex);
}

/**
 * The passes of a patch's opaque and translucent program in one frame. A draw buffer is written only when it is shown
 * or sampled. That saves memory, blending needs no extension, and Direct3D need not compile for several outputs.
 */
export class PatchPasses {
  /** With translucent terrain. */
  readonly depth: Target;
  /** As a patch expects it, of opaque terrain alone. */
  readonly patchDepth: Target;

  constructor(
    private readonly programs: PatchPrograms,
    private readonly screens: PatchScreens,
    private readonly frame: Frame,
    private readonly size: readonly number[],
    /** `reflected` is the buffer that water is given to mirror. Without it, water gets the sky. */
    private readonly supplies: Pick<Supplies, 'state' | 'uniform'> & { reflected?: number },
  ) {
    this.depth = { name: 'depth', format: 'DEPTH_COMPONENT24', size };
    this.patchDepth = { name: 'patch depth', format: 'R32F', size };
  }

  /** Of the first program that writes it. */
  prefix(colortex: number): keyof typeof FORMATS {
    const { opaque, translucent } = this.programs;
    const output = outputTo(opaque.pass, colortex) ?? outputTo(translucent?.pass, colortex);
    return output ? prefixOf(output) : '';
  }

  buffer(colortex: number): Target {
    const prefix = this.prefix(colortex);
    return { name: `colortex${colortex}`, format: FORMATS[prefix], size: this.size, smooth: prefix === '' };
  }

  cleared(colortex: number): Pass {
    return { name: 'clear', writes: [this.buffer(colortex)], clears: 'all', draw: () => {} };
  }

  /** Fills a target with the sky, in the patch's own range of colour. */
  backdrop(target: Target): Pass {
    return { name: 'backdrop', writes: [target], draw: () => this.frame.painter.screen(this.screens.backdrop) };
  }

  /** `shown` is a buffer that is ready to be drawn on. `occlusion` is the power of the corner shade; 0 for none. */
  opaque(shown: number, occlusion: number): Pass[] {
    const { painter, list } = this.frame;
    const { opaque, translucent, classification } = this.programs;
    const sampled = (translucent?.inputs.declared ?? []).map(({ name }) => colortexOf(name));
    const writes: Target[] = [];
    const passes: Pass[] = [];
    for (const { location } of outputsOf(opaque.pass)) {
      const colortex = opaque.pass.drawBuffers[location];
      if (colortex === shown || sampled.includes(colortex)) writes[location] = this.buffer(colortex);
      if (colortex !== shown && writes[location]) passes.push(this.cleared(colortex));
    }
    const sky = this.picture('sky');
    const { reads, values } = opaque.inputs.bind({ ...this.supplies, filled: () => undefined, picture: () => sky });
    const host = { uPatchColour: classification.colour, uPatchOcclusion: occlusion };
    if (Object.keys(reads).length > 0) passes.push(this.backdrop(sky));
    return [
      ...passes,
      {
        name: 'opaque patch',
        reads,
        writes,
        depth: this.depth,
        clears: 'depth',
        draw: (inputs) => painter.opaque(list, opaque.shading, { ...values, ...host, ...inputs }),
      },
      {
        name: 'patch depth',
        reads: { uDepth: this.depth },
        writes: [this.patchDepth],
        draw: (inputs) => painter.screen(this.screens.patchDepth, inputs),
      },
    ];
  }

  translucent({ pass, inputs, shading }: Program, colortex: number): Pass[] {
    const { painter, list } = this.frame;
    const { opaque, patch } = this.programs;
    const output = outputTo(pass, colortex);
    if (!output || prefixOf(output) !== this.prefix(colortex)) return [];
    const { reflected } = this.supplies;
    const [sky, echo] = [this.picture('sky'), this.picture('echo')];
    const copy = { ...this.buffer(colortex), name: 'copy' };
    const { reads, values } = inputs.bind({
      ...this.supplies,
      filled: (sampler) => this.afterOpaque(sampler, colortex, copy),
      // What opaque terrain reads too is likely its fog; what water alone reads is likely what it reflects.
      picture: (sampler) => (reflected === undefined || opaque.pass.readAsColour.includes(sampler) ? sky : echo),
    });
    const isRead = (target: Target): boolean => Object.values(reads).includes(target);
    const passes: Pass[] = [];
    if (isRead(sky)) passes.push(this.backdrop(sky));
    if (isRead(copy)) passes.push({ name: 'copy', from: this.buffer(colortex), to: copy });
    if (isRead(echo)) passes.push(this.echo(this.buffer(reflected ?? 0), echo));
    const writes: Target[] = [];
    writes[output.location] = this.buffer(colortex);
    setBlend(shading.materialFor(TRANSLUCENT), patch.blending[output.location]);
    return [
      ...passes,
      {
        name: 'translucent patch',
        reads,
        writes,
        depth: this.depth,
        draw: (textures) => painter.translucent(list, shading, { ...values, ...textures }),
      },
    ];
  }

  private picture(name: string): Target {
    return { name, format: 'RGBA16F', size: this.size, smooth: true };
  }

  private echo(uColour: Target, echo: Target): Pass {
    const { painter } = this.frame;
    return {
      name: 'echo',
      reads: { uColour },
      writes: [echo],
      draw: (inputs) => painter.screen(this.screens.echo, inputs),
    };
  }

  private afterOpaque({ name, type }: Declared, drawnTo: number, copy: Target): Target | undefined {
    if (name.startsWith('vxDepthTex')) return type === 'sampler2D' ? this.patchDepth : undefined;
    const colortex = colortexOf(name);
    if (colortex === null || !outputTo(this.programs.opaque.pass, colortex)) return undefined;
    if (type !== `${this.prefix(colortex)}sampler2D`) return undefined;
    // It blends onto that buffer, and WebGL cannot sample what it is drawing to.
    return colortex === drawnTo ? copy : this.buffer(colortex);
  }
}
