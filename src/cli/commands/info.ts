import { loadFormat } from '../../formats/registry';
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
    const { world, reader, problems, report } = opened;
    const dimensions: { id: string; regions: number; chunks: number }[] = [];
    let hasReadChunk = false;
    for (const dimension of world.dimensions) {
      const source = await reader.open(dimension.id, { showUnfinished: true, report });
      let chunks = 0;
      for (const region of dimension.regions) {
        const positions = await source.columns.chunksIn(region.x, region.z);
        chunks += positions.length;
        // Any bytes make a header, so one real chunk has to show that this is a world.
        for (let i = 0; i < positions.length && !hasReadChunk; i++) {
          await source.columns.read([positions[i]], () => {
            hasReadChunk = true;
          });
        }
        await source.quickCheck?.(region);
      }
      dimensions.push({ id: dimension.id, regions: dimension.regions.length, chunks });
    }
    if ('json' in options) {
      terminal.json({
        kind: 'world',
        format: world.format,
        name: world.name,
        version: world.version,
        dimensions,
        problems,
      });
    } else {
      terminal.line(
        `${world.name}: a ${(await loadFormat(world.format)).title}${world.version ? `, version ${world.version}` : ''}`,
      );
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
