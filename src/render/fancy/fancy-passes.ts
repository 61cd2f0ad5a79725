import type { Matrix4 } from 'three';
import type { DrawPass, Pass, Target, Values } from '../passes/pass';
import type { Frame } from '../pipeline';
import type { ScreenShader } from '../shaders';
import { ALL_BUT_WATER_TOPS, WATER_TOPS } from '../terrain/surfaces';
import type { Projection } from '../view';
import type { FancyShaders } from './fancy-shaders';

/** The glow is blurred at a quarter of the picture's size, and at this many sizes in all, each half the last. */
const GLOW_LEVELS = 5;

/** A picture of opaque things, in which water looks for what it mirrors. */
export interface Mirrored {
  light: Target;
  depth: Target;
  projection: Projection;
}

function targetsFor({ view }: Frame) {
  const { width, height } = view.crop ?? view.picture;
  const target = (name: string, format: Target['format'], shrink = 1): Target => ({
    name,
    format,
    size: [Math.ceil(width / shrink), Math.ceil(height / shrink)],
    smooth: format.endsWith('F'),
  });
  return {
    /** One output, because Direct3D compiles a program again at its first draw to several. */
    surfaces: target('surfaces', 'RG32UI'),
    depth: target('depth', 'DEPTH_COMPONENT24'),
    opaqueDepth: target('opaque depth', 'DEPTH_COMPONENT24'),
    /** This frame's light. Alpha says how much a pixel changes of itself. */
    light: target('light', 'RGBA16F'),
    opaqueLight: target('opaque light', 'R11F_G11F_B10F'),
    /** The mean of the frames so far. */
    picture: target('picture', 'RGBA16F'),
    glow: Array.from({ length: GLOW_LEVELS }, (_, level) => target(`glow ${level}`, 'R11F_G11F_B10F', 4 << level)),
  };
}

/** The passes of one frame of Fancy or Cinematic, in groups that run in this order. */
export class FancyPasses {
  private readonly targets: ReturnType<typeof targetsFor>;

  constructor(
    private readonly frame: Frame,
    private readonly shaders: FancyShaders,
    /** Given to every shader. */
    private readonly values: Values,
  ) {
    this.targets = targetsFor(frame);
  }

  /** Stores what is at each pixel, lights it once, and adds the sky. */
  opaque(projection: Projection, uShadowMaps: Target, isTraced: boolean): Pass[] {
    const { shaders } = this;
    const { painter, list } = this.frame;
    const { surfaces, depth, opaqueDepth, light, picture } = this.targets;
    const stored = { writes: [surfaces], depth, projection };
    const lit = { writes: [light], depth, projection };
    const reads = { uShadowMaps, uDepth: opaqueDepth, uSurfaces: surfaces, uPicture: picture };
    return [
      { name: 'terrain', ...stored, clears: 'depth', draw: () => painter.opaque(list, shaders.store) },
      { name: 'entities', ...stored, draw: () => painter.layerSurfaces(shaders.store) },
      { name: 'keep depth', from: depth, to: opaqueDepth },
      this.screen(isTraced ? shaders.tracedLight : shaders.light, { name: 'light', ...lit, reads }),
      this.screen(shaders.sky, { name: 'sky', ...lit }),
    ];
  }

  /** Copies what is opaque, for the water of later crops to mirror. */
  keepOverview(projection: Projection): { passes: Pass[]; overview: Mirrored } {
    const { light, depth, opaqueLight } = this.targets;
    const overview = {
      light: { ...opaqueLight, name: 'overview light' },
      depth: { ...depth, name: 'overview depth' },
      projection,
    };
    const passes = [
      { name: 'keep overview light', from: light, to: overview.light },
      { name: 'keep overview depth', from: depth, to: overview.depth },
    ];
    return { passes, overview };
  }

  /** Water mirrors `overview`, or else this frame. */
  translucent(projection: Projection, uShadowMaps: Target, overview: Mirrored | null): Pass[] {
    const { shaders } = this;
    const { painter, list, view } = this.frame;
    const { depth, opaqueDepth, light, opaqueLight } = this.targets;
    if (list.translucent.quads === 0) return [];
    const mirrored = overview ?? { light: opaqueLight, depth: opaqueDepth, projection };
    const values = { ...this.values, uMirroredView: mirrored.projection.seenFrom(view.camera) };
    const lit = { writes: [light], depth, projection };
    return [
      { name: 'keep light', from: light, to: opaqueLight },
      {
        name: 'water',
        ...lit,
        reads: {
          uShadowMaps,
          uDepth: opaqueDepth,
          uBehind: opaqueLight,
          uMirroredLight: mirrored.light,
          uMirroredDepth: mirrored.depth,
        },
        draw: (inputs) => painter.translucent(list, shaders.water, { ...values, ...inputs }, WATER_TOPS),
      },
      {
        name: 'glass',
        ...lit,
        reads: { uShadowMaps },
        draw: (inputs) => painter.translucent(list, shaders.glass, { ...values, ...inputs }, ALL_BUT_WATER_TOPS),
      },
    ];
  }

  shafts(projection: Projection, uShadowMaps: Target): Pass {
    const { light, opaqueDepth } = this.targets;
    const reads = { uShadowMaps, uDepth: opaqueDepth };
    return this.screen(this.shaders.shafts, { name: 'shafts', reads, writes: [light], projection });
  }

  /** Adds the frame to the picture, and finds what glows. `uLastView` is given when the picture has moved. */
  blend(uLastView: Matrix4 | null): Pass[] {
    const { shaders } = this;
    const { light, opaqueDepth, picture, glow } = this.targets;
    const blend = {
      name: 'blend',
      reads: { uLight: light, uPicture: picture, uDepth: opaqueDepth },
      writes: [picture],
    };
    const blur = (shader: ScreenShader, uSource: Target, to: Target): Pass =>
      this.screen(shader, { name: to.name, reads: { uSource }, writes: [to] });
    return [
      uLastView ? this.screen(shaders.reproject, blend, { uLastView }) : this.screen(shaders.accumulate, blend),
      blur(shaders.findGlow, picture, glow[0]),
      ...glow.slice(1).map((smaller, i) => blur(shaders.shrinkGlow, glow[i], smaller)),
      ...glow
        .slice(1)
        .map((smaller, i) => blur(shaders.spreadGlow, smaller, glow[i]))
        .reverse(),
    ];
  }

  present(): Pass[] {
    const { picture, glow, opaqueDepth } = this.targets;
    const reads = { uPicture: picture, uGlow: glow[0], uDepth: opaqueDepth };
    return [
      this.screen(this.shaders.present, { name: 'present', reads, writes: 'canvas' }),
      { name: 'decorations', writes: 'canvas', draw: () => this.frame.painter.layerDecorations() },
    ];
  }

  private screen(shader: ScreenShader, pass: Omit<DrawPass, 'draw'>, own: Values = {}): Pass {
    return { ...pass, draw: (inputs) => this.frame.painter.screen(shader, { ...this.values, ...own, ...inputs }) };
  }
}
