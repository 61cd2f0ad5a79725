import { DAYLIGHT_UNIFORM } from './glsl/names';
import { type Declared, type Translation, type TranslationRequest, translate } from './glsl/translate';
import { builtInType, isSampler } from './glsl/types';
import { blockIdsOf } from './pack/block-properties';
import { STANDARD_DEFINES } from './pack/defines';
import { programFolder } from './pack/dimensions';
import { type Manifest, readManifest } from './pack/manifest';
import type { PackSources } from './pack/pack-sources';
import { packTexture } from './pack/textures';
import { type Compilation, ENTRY, PARAMETERS_TYPE, type Pass, type Patch, TAA_ENTRY } from './patch';
import { parseLenientJson } from './source/lenient-json';
import { type Diagnostic, type Line, SourceError, tidied, warningAt } from './source/origin';
import { preprocess } from './source/preprocess';
import type { Property } from './source/properties';
import { lexText, linesOf, type Token, tokensOf } from './source/tokens';
import { CustomUniforms } from './uniforms/parse-formulas';

/** The last two lines are no part of the contract, but packs reach into Voxy's own shader for them. */
const PRELUDE = `struct ${PARAMETERS_TYPE} { vec4 sampledColour; vec2 tile; vec2 uv; uint face; uint modelId;
  vec2 lightMap; vec4 tinting; uint customId; };
  buffer voxy_models { uint modelData[]; };
  bool modelIsShaded(uint model) { return true; }`;
const FRAGMENT_ENTRY = { name: ENTRY, parameters: 1, declaration: `void ${ENTRY}(${PARAMETERS_TYPE} parameters)` };
const VERTEX_ENTRY = { name: TAA_ENTRY, parameters: 0, declaration: 'a function body in braces' };
const LATER_PASS = /(^|\/)(deferred|composite|final)\d*\.[fc]sh$/;

const nonEmpty = (tokens: Token[]): Token[] | undefined => (tokens.length > 0 ? tokens : undefined);

/** Turns the pack's patch for one dimension into GLSL ES. A fault of the pack's is a diagnostic, never thrown. */
export function compilePatch(sources: PackSources, dimension: string): Compilation {
  const job = new Job(sources);
  const patch = job.attempt(() => job.run(dimension));
  return { patch, diagnostics: tidied(job.diagnostics), files: [...job.used] };
}

class Job {
  readonly diagnostics: Diagnostic[] = [];
  readonly used = new Set<string>();

  constructor(private readonly sources: PackSources) {}

  attempt<T>(step: () => T | null): T | null {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.diagnostics.push(error.diagnostic);
      return null;
    }
  }

  run(dimension: string): Patch | null {
    const { sources } = this;
    const folder = programFolder(sources.files, this.properties('dimension.properties'), dimension);
    const json = this.read(`${folder}voxy.json`);
    if (!json) return null;
    const manifest = readManifest(parseLenientJson(linesOf(json)));
    const properties = this.properties('shaders.properties');
    const uniforms = new CustomUniforms(properties, this.diagnostics);
    const inputs = this.declare(manifest, uniforms);
    const explain = (name: string): string => (uniforms.typeOf(name) ? ' Add it to "uniforms" in voxy.json.' : '');

    const source = (file: string, inline?: Line[]): Token[] | undefined =>
      this.read(folder + file) ?? (inline && nonEmpty(tokensOf(inline)));
    const toEs = (prelude: Token[], tokens: Token[], entry: TranslationRequest['entry']): Translation | null => {
      const result = translate({ tokens: prelude.concat(tokens), origin: tokens[0].origin, inputs, entry, explain });
      for (const fault of result.diagnostics) this.diagnostics.push(fault);
      return result.diagnostics.some((fault) => fault.severity === 'error') ? null : result;
    };
    const pass = (tokens: Token[] | undefined, drawBuffers: number[]): Pass | null => {
      const translation = tokens && toEs(this.prelude(manifest), tokens, FRAGMENT_ENTRY);
      return translation ? { ...translation, drawBuffers } : null;
    };

    const opaqueSource = source('voxy_opaque.glsl', manifest.opaquePatchData);
    if (!opaqueSource) {
      throw new SourceError(manifest.origin, 'There is no opaque patch: add voxy_opaque.glsl or "opaquePatchData".');
    }
    const opaque = this.attempt(() => pass(opaqueSource, manifest.opaqueDrawBuffers));
    const translucent = this.attempt(() =>
      pass(source('voxy_translucent.glsl', manifest.translucentPatchData), manifest.translucentDrawBuffers),
    );
    const taa = this.attempt(() => {
      const body = source('voxy_taa.glsl', manifest.taaOffset);
      return body ? toEs(lexText(`vec2 ${TAA_ENTRY}()`, body[0].origin), body, VERTEX_ENTRY) : null;
    });
    for (const file of ['shaders.properties', 'block.properties']) if (sources.files.find(file)) this.used.add(file);
    if (!opaque) return null;

    const textures: Patch['textures'] = new Map();
    for (const { name, type } of [opaque, translucent, taa].flatMap((stage) => stage?.inputs ?? [])) {
      const texture = type.includes('sampler') && packTexture(name, properties, sources.files, sources.assets);
      if (texture) textures.set(name, texture);
      uniforms.require(name);
    }
    return {
      opaque,
      translucent,
      taa,
      blending: manifest.blending,
      renderScale: manifest.renderScale,
      formulas: uniforms.formulas,
      constants: sources.constants([json, opaqueSource]),
      textures,
      hasLaterPasses: [...sources.files.entries()].some(([path]) => LATER_PASS.test(path)),
      blockIds: blockIdsOf(this.properties('block.properties')),
    };
  }

  /** The patch can still draw without one that is faulty. */
  private properties(file: string): Property[] {
    try {
      return this.sources.properties(file);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.diagnostics.push(warningAt(error.origin, `${error.message} The file is ignored.`));
      return [];
    }
  }

  /** Undefined for a file that is missing or comes to nothing. */
  private read(path: string): Token[] | undefined {
    const found = this.sources.files.find(path);
    return found ? nonEmpty(preprocess(this.sources.files, found, STANDARD_DEFINES, this.used)) : undefined;
  }

  private declare(manifest: Manifest, uniforms: CustomUniforms): Declared[] {
    const types = new Map([[DAYLIGHT_UNIFORM, 'vec3']]);
    for (const { name, origin } of manifest.uniforms) {
      const type = uniforms.typeOf(name);
      if (type) types.set(name, type);
      else this.diagnostics.push(warningAt(origin, `The uniform ${name} is not known, and stays undeclared.`));
    }
    for (const { name, type, origin } of manifest.samplers) {
      const known = builtInType(type);
      if (known && isSampler(known)) types.set(name, type);
      else this.diagnostics.push(warningAt(origin, `WebGL2 has no ${type}, so ${name} stays undeclared.`));
    }
    return [...types].map(([name, type]) => ({ name, type }));
  }

  /** What Voxy puts before a patch. */
  private prelude({ ssbos, origin }: Manifest): Token[] {
    const blocks = ssbos.flatMap(([index, lines]) =>
      index < 0
        ? tokensOf(lines)
        : [...lexText(`buffer voxy_buffer${index}`, lines[0].origin), ...tokensOf(lines), ...lexText(';', origin)],
    );
    return [...lexText(PRELUDE, origin), ...blocks];
  }
}
