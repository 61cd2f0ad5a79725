import { BLEND_FACTORS, type Blend, type BlendFactor } from '../patch';
import type { Json } from '../source/lenient-json';
import { type Line, type Origin, SourceError } from '../source/origin';

export interface Named {
  name: string;
  origin: Origin;
}

/** What `voxy.json` says. */
export interface Manifest {
  origin: Origin;
  uniforms: Named[];
  samplers: (Named & { type: string })[];
  /** Key -1 first: it is text to go before the blocks. */
  ssbos: [index: number, lines: Line[]][];
  opaqueDrawBuffers: number[];
  translucentDrawBuffers: number[];
  /** One for each translucent draw buffer. */
  blending: Blend[];
  opaquePatchData?: Line[];
  translucentPatchData?: Line[];
  taaOffset?: Line[];
  renderScale: [number, number];
}

const MAX_DRAW_BUFFERS = 8;
const DEFAULT_BLEND: Blend = ['SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA', 'ONE', 'ONE_MINUS_SRC_ALPHA'];

export function readManifest(json: Json): Manifest {
  if (json.kind !== 'object') throw new SourceError(json.origin, 'voxy.json must be an object in braces.');
  const optional = (key: string): Json | undefined => {
    const value = json.members.get(key);
    return value?.kind === 'null' ? undefined : value;
  };
  const required = (key: string): Json => {
    const value = optional(key);
    if (!value) throw new SourceError(json.origin, `The key "${key}" is missing.`);
    return value;
  };
  const source = (key: string): Line[] | undefined => optional(key) && textOf(required(key), key).lines;
  const drawBuffers = (key: string): number[] => {
    const buffers = itemsOf(required(key), key).map((item) => numberOf(item, key));
    if (buffers.length > MAX_DRAW_BUFFERS || buffers.some((buffer) => !Number.isInteger(buffer) || buffer < 0)) {
      throw new SourceError(required(key).origin, `"${key}" takes up to ${MAX_DRAW_BUFFERS} colortex numbers.`);
    }
    if (new Set(buffers).size < buffers.length)
      throw new SourceError(required(key).origin, `"${key}" names a buffer twice.`);
    return buffers;
  };

  const version = numberOf(required('version'), 'version');
  if (version !== 1) throw new SourceError(required('version').origin, `"version" must be 1, not ${version}.`);
  const translucentDrawBuffers = drawBuffers('translucentDrawBuffers');
  return {
    origin: json.origin,
    uniforms: itemsOf(required('uniforms'), 'uniforms').map((item) => nameOf(item, 'uniforms')),
    samplers: readSamplers(optional('samplers')),
    ssbos: indexed(optional('ssbos'), 'ssbos').map(([index, value]) => [index, textOf(value, 'ssbos').lines]),
    opaqueDrawBuffers: drawBuffers('opaqueDrawBuffers'),
    translucentDrawBuffers,
    blending: readBlending(optional('blending'), translucentDrawBuffers.length),
    opaquePatchData: source('opaquePatchData'),
    translucentPatchData: source('translucentPatchData'),
    taaOffset: source('taaOffset'),
    renderScale: readRenderScale(optional('renderScale')),
  };
}

function textOf(json: Json, key: string): Json & { kind: 'text' } {
  if (json.kind !== 'text') throw new SourceError(json.origin, `Expected a string or a number in "${key}".`);
  return json;
}

function nameOf(json: Json, key: string): Named {
  return { name: textOf(json, key).text.trim(), origin: json.origin };
}

function numberOf(json: Json, key: string): number {
  const { text } = textOf(json, key);
  const value = Number(text.replace(/(\d)[fF]$/, '$1') || 'x');
  if (!Number.isFinite(value)) throw new SourceError(json.origin, `Expected a number in "${key}", not "${text}".`);
  return value;
}

function itemsOf(json: Json, key: string): Json[] {
  if (json.kind !== 'array') throw new SourceError(json.origin, `"${key}" must be a list in square brackets.`);
  // A gap among names is harmless, but one among numbers would move those after it.
  return key === 'uniforms' || key === 'samplers' ? json.items.filter((item) => item.kind !== 'null') : json.items;
}

function indexed(json: Json | undefined, key: string): [number, Json][] {
  if (!json) return [];
  if (json.kind !== 'object') throw new SourceError(json.origin, `"${key}" must be an object with numbers as keys.`);
  return [...json.members]
    .map(([index, value]): [number, Json] => {
      if (!/^-?\d+$/.test(index)) throw new SourceError(value.origin, `"${index}" in "${key}" is not a number.`);
      return [Number(index), value];
    })
    .sort(([a], [b]) => a - b);
}

function readSamplers(json: Json | undefined): Manifest['samplers'] {
  if (!json) return [];
  const usualType = (name: string): string => (name === 'shadowtex' ? 'sampler2DShadow' : 'sampler2D');
  if (json.kind !== 'object') {
    return itemsOf(json, 'samplers')
      .map((item) => nameOf(item, 'samplers'))
      .map((sampler) => ({ ...sampler, type: usualType(sampler.name) }));
  }
  return [...json.members].map(([name, type]) => ({
    name,
    origin: type.origin,
    type: type.kind === 'null' ? usualType(name) : nameOf(type, 'samplers').name,
  }));
}

function readBlending(json: Json | undefined, buffers: number): Blend[] {
  const blending = new Array<Blend>(buffers).fill(DEFAULT_BLEND);
  if (json?.kind === 'text' && json.text.toLowerCase() === 'off') return blending.fill(null);
  for (const [index, value] of indexed(json, 'blending')) {
    if (index < -1 || index >= buffers) {
      throw new SourceError(
        value.origin,
        `"blending" names position ${index}, but "translucentDrawBuffers" has ${buffers}.`,
      );
    }
    if (index === -1) blending.fill(readBlend(value));
    else blending[index] = readBlend(value);
  }
  return blending;
}

function readBlend(json: Json): Blend {
  const words =
    json.kind === 'array'
      ? json.items.map((item) => nameOf(item, 'blending').name)
      : nameOf(json, 'blending').name.split(/\s+/);
  if (words.length < 4) return null;
  const [a, b, c, d] = words.map((word): BlendFactor => {
    const name = word.toUpperCase().replace(/^GL_/, '');
    const factor = BLEND_FACTORS.find((factor) => factor === name);
    if (factor) return factor;
    const why = name.includes('SRC1') ? 'needs dual-source blending, which WebGL2 lacks' : 'is not a blend factor';
    throw new SourceError(json.origin, `${word} ${why}.`);
  });
  return [a, b, c, d];
}

function readRenderScale(json: Json | undefined): [number, number] {
  const [x = 1, y = x] = json ? itemsOf(json, 'renderScale').map((item) => numberOf(item, 'renderScale')) : [];
  return [Math.max(0.01, x), Math.max(0.01, y)];
}
