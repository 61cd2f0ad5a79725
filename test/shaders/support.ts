import { compilePatch } from '../../src/shaders/compile';
import { PackSources } from '../../src/shaders/pack/pack-sources';

export const manifest = (extra = {}) =>
  JSON.stringify({ version: 1, uniforms: [], opaqueDrawBuffers: [0], translucentDrawBuffers: [0], ...extra }, null, 1);

export const emit = (body, before = '') =>
  `layout(location = 0) out vec4 colour;\n${before}\nvoid voxy_emitFragment(VoxyFragmentParameters p) {\n${body}\n}\n`;

export const packOf = (texts, assets = {}) => ({
  name: 'test',
  texts: new Map(Object.entries(texts)),
  assets: new Map(Object.entries(assets)),
});

export const compile = (texts, dimension = 'minecraft:overworld', assets = {}) =>
  compilePatch(new PackSources(packOf(texts, assets)), dimension);

export const faultsOf = ({ diagnostics }) => diagnostics.map((d) => `${d.severity} ${d.file}:${d.line} ${d.message}`);
