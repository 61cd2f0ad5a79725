import type { Pack } from '../patch';

interface BuiltInPatch {
  id: string;
  name: string;
  description: string;
  /** The time of day whose sky goes with it. */
  timeOfDay?: number;
}

export const BUILT_IN_PATCHES: readonly BuiltInPatch[] = [
  {
    id: 'default',
    name: 'Default',
    description: "The game's own light, with a little sun. A good start for a patch of your own.",
  },
  { id: 'golden-hour', name: 'Golden hour', description: 'A low, warm sun against cool shade.', timeOfDay: 12300 },
  { id: 'night', name: 'Night', description: 'Moonlight, and warm pools round every flame.', timeOfDay: 15500 },
  {
    id: 'contour-map',
    name: 'Contour map',
    description: 'Colour by height, with a line every 10 blocks and a heavier one every 50.',
  },
  {
    id: 'light-levels',
    name: 'Light levels',
    description: 'Monsters spawn on red at any time and on blue at night. Green to yellow is block light 1 to 15.',
  },
  {
    id: 'lod-levels',
    name: 'Debug: LOD levels',
    description: 'Green is true blocks; yellow, orange, red, violet and blue are ever coarser.',
  },
  {
    id: 'faces',
    name: 'Debug: faces',
    description: 'East is red, up green, south blue; west cyan, down magenta, north yellow.',
  },
];

const SOURCES = import.meta.glob<string>('./{shared,looks}/*', { eager: true, query: '?raw', import: 'default' });

/** The files that all share, with this one's look as the opaque patch. */
export function builtInPack({ id, name }: BuiltInPatch): Pack {
  const shared = Object.entries(SOURCES).filter(([path]) => path.startsWith('./shared/'));
  const texts = new Map(shared.map(([path, text]) => [path.slice('./shared/'.length), text]));
  return { name, texts: texts.set('voxy_opaque.glsl', SOURCES[`./looks/${id}.glsl`]), assets: new Map() };
}
