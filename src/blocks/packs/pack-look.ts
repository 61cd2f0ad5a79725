import type { OpenTree } from '../../files/file-tree';
import { openTree } from '../../files/open-tree';
import type { ReportProblem } from '../../voxel/problem';
import { climateOf } from '../biomes/climate';
import { coloursOfClimate } from '../biomes/colours';
import { builtInAppearance } from '../built-in';
import type { Appearance, Look } from '../look';
import { loadAppearance } from './appearance';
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
  /** Those of the open recording, which go over the user's, as a server's do in the game. */
  recordedPacks?: PackSource[];
  mappings: Mapping[];
  /** The open world, for its data packs and its own resource pack. */
  world: WorldFiles | null;
}

/** The packs and mappings over the built-in look. A file that cannot be used is reported once and passed over. */
export async function createPackLook(spec: LookSpec, report: ReportProblem, open: OpenTree = openTree): Promise<Look> {
  const trees = sharingTrees(open);
  const warn = warnOnce(report);
  const world = spec.world && (await findWorldPacks(spec.world, trees));
  const packs = await openPacks(
    [...(spec.recordedPacks ?? []), ...(world?.resources ?? []), ...spec.packs],
    trees,
    report,
  );
  const dataPacks = await openPacks(world?.data ?? [], trees, report);
  const game = packs.find(({ kind }) => kind === 'game');
  const format = game && (await formatOfGame(game));
  const assets = new Assets(packs.flatMap((pack) => layersOf(pack, format)));
  const dataFolders = [...dataPacks, ...packs].flatMap((pack) => layersOf(pack, undefined));
  const climates = new Map([
    ...(await climatesInPacks(dataFolders, warn)),
    ...climatesInLevel(world?.level.withBiomes),
  ]);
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
