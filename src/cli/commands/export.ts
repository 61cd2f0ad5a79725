import { writeFile } from 'node:fs/promises';
import { boxBetween, MAX_MODEL_LEVEL, type ModelFormat, refusalOf, sizeOf } from '../../model-export/request';
import type { Vec3 } from '../../voxel/camera';
import { messageOf } from '../../voxel/problem';
import type { Bounds } from '../../world/world';
import { type Call, type Command, DIMENSION_OPTION, parseNumber, UsageError } from '../command';
import { inputAt } from '../input';

const MOST_THREADS = 8;

export const exportCommand: Command = {
  summary: 'Writes a box as a 3D model: a binary glTF if OUT ends in .glb, or a solid for printing if in .stl.',
  operands: ['PATH', 'OUT'],
  options: {
    from: { value: 'X,Y,Z', help: 'One corner of the box. A schematic needs no box' },
    to: { value: 'X,Y,Z', help: 'The opposite corner' },
    dimension: DIMENSION_OPTION,
    pack: { value: 'FILE', help: "A resource pack, a mod or the game's jar. Repeat it to lay another over it" },
    level: { value: 'N', help: `0 for full detail, and up to ${MAX_MODEL_LEVEL}, each half as fine` },
    at: { value: 'MS', help: 'The moment of a recording, in milliseconds; its end if left out' },
  },
  async run({ operands: [path, out], options, lists }, terminal) {
    const [format, level, given] = [formatOf(out), parseLevel(options.level ?? '0'), parseBox(options)];
    const at = options.at === undefined ? undefined : parseNumber(options.at, '--at');
    const refusal = given && refusalOf({ box: given, format, level });
    if (refusal) throw new UsageError(refusal);
    const [{ checkOutPath, openModelInput, packsAt }, { makeModel }, { nodePool, usualThreads }] = await Promise.all([
      import('../model-input'),
      import('../../stream/model-export/make-model'),
      import('../node-pool'),
    ]);
    const input = await inputAt(path);
    await checkOutPath(out, input);
    const packs = await packsAt(lists.pack ?? []);
    const { name, bounds, source, look, problems, report } = await openModelInput(input, options.dimension, at);
    const box = given ?? bounds;
    if (!box) throw new UsageError(`${path} is not a schematic, so give a box with --from and --to.`);
    const pool = nodePool(usualThreads(MOST_THREADS));
    const job = { request: { box, format, level }, name, pool, source, look: { ...look, packs }, signals: [], report };
    const model = await makeModel(job).finally(() => terminal.problems(problems, 'lodescope stats --json'));
    await writeFile(out, new Uint8Array(await model.arrayBuffer())).catch((error) => {
      throw new Error(`${out} cannot be written: ${messageOf(error)}`);
    });
    terminal.line(`Wrote ${sizeOf(box).join(' × ')} blocks of "${name}" to ${out}.`);
  },
};

function formatOf(out: string): ModelFormat {
  if (/\.glb$/i.test(out)) return 'glb';
  if (/\.stl$/i.test(out)) return 'stl';
  throw new UsageError(`OUT must end in .glb or .stl, and "${out}" does not.`);
}

function parseLevel(text: string): number {
  if (/^\d$/.test(text) && Number(text) <= MAX_MODEL_LEVEL) return Number(text);
  throw new UsageError(`--level must be a number from 0 to ${MAX_MODEL_LEVEL}, not "${text}".`);
}

function parseCorner(text: string, flag: string): Vec3 {
  const parts = text.split(',');
  if (parts.length !== 3) throw new UsageError(`${flag} must be X,Y,Z, not "${text}".`);
  const [x, y, z] = parts.map((part) => parseNumber(part.trim(), `Each part of ${flag}`));
  return [x, y, z];
}

function parseBox({ from, to }: Call['options']): Bounds | null {
  if (from === undefined && to === undefined) return null;
  if (from === undefined || to === undefined) throw new UsageError('A box needs both --from and --to.');
  try {
    return boxBetween(parseCorner(from, '--from'), parseCorner(to, '--to'));
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}
