import {
  type BlendingSrcFactor,
  CustomBlending,
  DstAlphaFactor,
  DstColorFactor,
  type Material,
  NoBlending,
  OneFactor,
  OneMinusDstAlphaFactor,
  OneMinusDstColorFactor,
  OneMinusSrcAlphaFactor,
  OneMinusSrcColorFactor,
  SrcAlphaFactor,
  SrcAlphaSaturateFactor,
  SrcColorFactor,
  ZeroFactor,
} from 'three';
import type { Blend, BlendFactor } from '../../shaders/patch';

const FACTORS: Record<BlendFactor, BlendingSrcFactor> = {
  ZERO: ZeroFactor,
  ONE: OneFactor,
  SRC_COLOR: SrcColorFactor,
  ONE_MINUS_SRC_COLOR: OneMinusSrcColorFactor,
  SRC_ALPHA: SrcAlphaFactor,
  ONE_MINUS_SRC_ALPHA: OneMinusSrcAlphaFactor,
  DST_COLOR: DstColorFactor,
  ONE_MINUS_DST_COLOR: OneMinusDstColorFactor,
  DST_ALPHA: DstAlphaFactor,
  ONE_MINUS_DST_ALPHA: OneMinusDstAlphaFactor,
  SRC_ALPHA_SATURATE: SrcAlphaSaturateFactor,
};

export function setBlend(material: Material, blend: Blend): void {
  material.blending = blend ? CustomBlending : NoBlending;
  if (!blend) return;
  const [blendSrc, blendDst, blendSrcAlpha, blendDstAlpha] = blend.map((factor) => FACTORS[factor]);
  Object.assign(material, { blendSrc, blendDst, blendSrcAlpha, blendDstAlpha });
}
