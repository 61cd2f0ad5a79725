import { slotOf } from '../../formats/anvil/region/region';
import { HEADER_SECTORS, SECTOR } from '../../formats/anvil/region/sector-region';
import { SaveSource } from '../../formats/anvil/save-source';
import type { RegionFile } from '../../formats/anvil/world';
import type { ChunkPos } from '../../voxel/column';
import { type Command, JSON_OPTION } from '../command';
import { inputAt, nothingRead, openWorld } from '../input';
import { openRecording, printRecordingInfo } from '../recording';

export const info: Command = {
  summary: 'Says what PATH is.',
  operands: ['PATH'],
  options: { json: JSON_OPTION },
  async run({ operands: [path], options }, terminal) {
    const input = await inputAt(path);
    const recorded = await openRecording(input);
    if (recorded) return printRecordingInfo(recorded, 'json' in options, terminal);
    const opened = await openWorld(input);
    const { world, tree, problems, report } = opened;
    const dimensions: { id: string; regions: number; chunks: number }[] = [];
    let hasReadChunk = false;
    for (const dimension of world.dimensions) {
      const source = new SaveSource(tree, dimension, {
        showUnfinished: true,
        numericNames: world.numericNames,
        report,
      });
      let chunks = 0;
      for (const region of dimension.regions) {
        const positions = await source.chunksIn(region.x, region.z);
        chunks += positions.length;
        // Any bytes make a header, so one real chunk has to show that this is a world.
        for (let i = 0; i < positions.length && !hasReadChunk; i++) {
          await source.read([positions[i]], () => {
            hasReadChunk = true;
          });
        }
        await source.read(await chunksInDoubt(source, region, positions), () => {});
      }
      dimensions.push({ id: dimension.id, regions: dimension.regions.length, chunks });
    }
    if ('json' in options) {
      terminal.json({ kind: 'world', name: world.name, version: world.version, dimensions, problems });
    } else {
      terminal.line(`${world.name}: a Minecraft Java world${world.version ? `, version ${world.version}` : ''}`);
      terminal.line();
      terminal.table([
        ['Dimension', 'Regions', 'Chunks'],
        ...dimensions.map((row) => [row.id, row.regions, row.chunks]),
      ]);
      terminal.problems(problems);
    }
    if (!hasReadChunk && problems.some(({ severity }) => severity !== 'notice')) throw nothingRead(opened);
  },
};

/** Those whose sectors are not all inside the file. Reading them reports a cut-off file at no cost to a sound one. */
async function chunksInDoubt(source: SaveSource, region: RegionFile, positions: ChunkPos[]): Promise<ChunkPos[]> {
  const header = await source.regions.header(region.x, region.z);
  if (!header || /\.linear$/i.test(region.path)) return [];
  return positions.filter(([x, z]) => {
    const location = header.locations[slotOf(x, z)];
    const first = location >>> 8;
    return first < HEADER_SECTORS || (first + (location & 255)) * SECTOR > region.size;
  });
}
