import type { OpenTree } from '../../files/file-tree';
import { openTree } from '../../files/open-tree';
import type { ReportProblem } from '../../voxel/problem';
import { parseState } from '../../voxel/state';
import { climateOf } from '../biomes/climate';
import { coloursOfClimate } from '../biomes/colours';
import { builtInAppearance } from '../built-in';
import { farLook } from '../far';
import type { Appearance, Look, ModelQuad, Texture } from '../look';
import { averageColour, toRgb } from '../texture';
import { type AssetError, Assets, assetPath } from './assets';
import { BlockModels } from './block-models';
import { cached } from './cached';
import { climatesInLevel, climatesInPacks, readColourMaps } from './climates';
import { type Mapping, stateMapper } from './mappings';
import { formatOfGame, layersOf, openPacks, type PackSource, sharingTrees } from './pack';
import { PackTextures } from './textures';
import { findWorldPacks, type WorldFiles } from './world-packs';

/** All that decides how blocks look, in a form that can be posted to a worker. */
export interface LookSpec {
  /** Strongest first. */
  packs: PackSource[];
  mappings: Mapping[];
  /** The open world, for its data packs and its own resource pack. */
  world: WorldFiles | null;
}

/** The packs and mappings over the built-in look. A file that cannot be used is reported once and passed over. */
export async function createPackLook(spec: LookSpec, report: ReportProblem, open: OpenTree = openTree): Promise<Look> {
  const trees = sharingTrees(open);
  const warn = warnOnce(report);
  const world = spec.world && (await findWorldPacks(spec.world, trees));
  const packs = await openPacks([...(world?.resources ?? []), ...spec.packs], trees, report);
  const dataPacks = await openPacks(world?.data ?? [], trees, report);
  const game = packs.find(({ kind }) => kind === 'game');
  const format = game && (await formatOfGame(game));
  const assets = new Assets(packs.flatMap((pack) => layersOf(pack, format)));
  const dataFolders = [...dataPacks, ...packs].flatMap((pack) => layersOf(pack, undefined));
  const climates = new Map([...(await climatesInPacks(dataFolders, warn)), ...climatesInLevel(world?.level)]);
  const maps = await readColourMaps(assets, warn);

  const textures = new PackTextures(assets, warn);
  const hasGame = game?.folder.has(assetPath('textures', 'block/stone')) ?? false;
  const models = new BlockModels(assets, textures, hasGame, warn);
  const drawnState = stateMapper(spec.mappings);
  const loading = new Map<string, Promise<void>>();
  const ready = new Map<string, Appearance>();
  const load = (state: string): Promise<void> =>
    cached(loading, state, async () => {
      ready.set(state, await loadAppearance(drawnState(state), models, textures));
    });
  return {
    appearance: (state) => ready.get(state) ?? builtInAppearance(drawnState(state)),
    biome: (name) => coloursOfClimate(climates.get(name) ?? climateOf(name), maps),
    prepare(states) {
      const wanted = packs.length > 0 ? states.filter((state) => !ready.has(state)) : [];
      return wanted.length > 0 ? Promise.all(wanted.map(load)).then(() => {}) : undefined;
    },
  };
}

function warnOnce(report: ReportProblem): (error: AssetError) => void {
  const files = new Set<string>();
  return ({ file, message }) => {
    if (!files.has(file)) report({ severity: 'warning', file, message: `This file is not used: ${message}.` });
    files.add(file);
  };
}

async function loadAppearance(state: string, models: BlockModels, textures: PackTextures): Promise<Appearance> {
  const block = parseState(state);
  const found = await models.find(block);
  const own = await ownShapeInPackTextures(state, textures, found.texture);
  if (!found.models) return own;
  // The game draws the bell itself in code, inside the frame that its model gives.
  const inCode = (block.name === 'minecraft:bell' ? own.models[0].quads : []).filter(({ texture }) =>
    texture.key.includes('bell_body'),
  );
  const isModded = !block.name.startsWith('minecraft:');
  const complete = found.models.map(({ weight, quads }) => ({
    weight,
    quads: [...(isModded ? quads.map(tintedOnlyIfGrey) : quads), ...inCode],
  }));
  return { ...own, models: complete, far: farLook(complete[0].quads), guessed: false };
}

const MAX_GREY_SPREAD = 24;

/** Whether a mod tints a block is in its code. Autumn leaves inherit a tint index that their mod never uses. */
function tintedOnlyIfGrey(quad: ModelQuad): ModelQuad {
  if (quad.tint === null || quad.texture.alpha === 'tint-mask') return quad;
  const channels = toRgb(averageColour(quad.texture.pixels));
  return Math.max(...channels) - Math.min(...channels) > MAX_GREY_SPREAD ? { ...quad, tint: null } : quad;
}

/** `fallback` covers a guessed shape where no texture has the name that we guessed. */
async function ownShapeInPackTextures(state: string, textures: PackTextures, fallback?: Texture): Promise<Appearance> {
  const loaded = new Map<string, Texture | undefined>();
  // A shape may ask for other textures once it has been given some.
  for (;;) {
    const unknown = new Set<string>();
    const appearance = builtInAppearance(state, (name) => {
      if (!loaded.has(name)) unknown.add(name);
      return loaded.get(name);
    });
    if (unknown.size === 0) return appearance;
    const loads = [...unknown].map(async (name) => {
      const texture = await textures.load(name, name.includes(':entity/') ? 'sheet' : 'block');
      const isGuess = appearance.guessed && !name.startsWith('minecraft:block/water_');
      const isOwnName = !name.startsWith('minecraft:');
      loaded.set(name, isGuess && !(texture && isOwnName) ? (fallback ?? texture) : texture);
    });
    await Promise.all(loads);
  }
}
