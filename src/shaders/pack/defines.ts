import type { SourceFiles } from '../source/source-files';

const numbered = (prefix: string, names: string): [string, string][] =>
  names.split(' ').map((name, i) => [prefix + name, String(i)]);

/** What Iris defines on a current game with Voxy. No `IRIS_FEATURE_*` is among them: WebGL2 has none of those. */
export const STANDARD_DEFINES: ReadonlyMap<string, string> = new Map([
  ...Object.entries({
    VOXY: '2',
    LODESCOPE: '1',
    IS_IRIS: '',
    IRIS_VERSION: '11000',
    IRIS_TAG_SUPPORT: '2',
    MC_VERSION: '12111',
    MC_GL_VERSION: '460',
    MC_GLSL_VERSION: '460',
    __VERSION__: '460',
    MC_OS_UNKNOWN: '',
    MC_GL_VENDOR_OTHER: '',
    MC_GL_RENDERER_OTHER: '',
    MC_MIPMAP_LEVEL: '4',
    MC_NORMAL_MAP: '',
    MC_SPECULAR_MAP: '',
    MC_RENDER_QUALITY: '1.0',
    MC_SHADOW_QUALITY: '1.0',
    MC_HAND_DEPTH: '0.125',
    MAX_COLOR_BUFFERS: '32',
  }),
  ...numbered(
    'MC_RENDER_STAGE_',
    'NONE SKY SUNSET CUSTOM_SKY SUN MOON STARS VOID TERRAIN_SOLID TERRAIN_CUTOUT_MIPPED TERRAIN_CUTOUT ENTITIES ' +
      'BLOCK_ENTITIES DESTROY OUTLINE DEBUG HAND_SOLID TERRAIN_TRANSLUCENT TRIPWIRE PARTICLES CLOUDS RAIN_SNOW ' +
      'WORLD_BORDER HAND_TRANSLUCENT',
  ),
  ...numbered(
    'DH_BLOCK_',
    'UNKNOWN LEAVES STONE WOOD METAL DIRT LAVA DEEPSLATE SNOW SAND TERRACOTTA NETHER_STONE WATER GRASS AIR ILLUMINATED',
  ),
]);

const SWITCH = /^[ \t]*(\/\/[ \t]*)?#define[ \t]+(\w+)[ \t]*(?:\/\/.*)?$/gm;
const CHOICE = /^[ \t]*#define[ \t]+(\w+)[ \t]+([^\s/]+)[ \t]*\/\/.*\[/gm;
const CONSTANT = /^[ \t]*const[ \t]+(?:int|float)[ \t]+(\w+)[ \t]*=[ \t]*([-\w.]+)[ \t]*;[ \t]*\/\/.*\[/gm;

/** The standard defines and the pack's options at their defaults: what its `.properties` files can see. */
export function definesWithOptions(files: SourceFiles): Map<string, string> {
  const options = new Map<string, string>();
  const switchedOff = new Set<string>();
  for (const [path, text] of files.entries()) {
    if (path.endsWith('.properties')) continue;
    for (const [, commented, name] of text.matchAll(SWITCH)) {
      if (commented) switchedOff.add(name);
      else if (!options.has(name)) options.set(name, '');
    }
    for (const pattern of [CHOICE, CONSTANT]) {
      for (const [, name, value] of text.matchAll(pattern)) if (!options.get(name)) options.set(name, value);
    }
  }
  for (const name of switchedOff) if (options.get(name) === '') options.delete(name);
  return new Map([...options, ...STANDARD_DEFINES]);
}
