import type { TreeSpec } from '../../../files/file-tree';
import { type Camera, RADIANS, type Vec3 } from '../../../voxel/camera';
import type { ChunkPos, ColumnSource } from '../../../voxel/column';
import { EYE_HEIGHT, MS_PER_TICK } from '../../../voxel/game';
import type { Marker } from '../../../world/recording';
import { type RecordingWriter, SELF_ID } from '../../../world/recording-writer';
import { SAMPLE_PLOT, sampleWorld } from '../sample-world';
import { Actor } from './actors';
import { lighthouseStages, type Placement } from './lighthouse';

const NAME = 'Building the lighthouse';
const BUILDERS = ['Builder_A', 'Builder_B', 'Builder_C'];
const ANIMALS = ['sheep', 'cow', 'chicken', 'sheep', 'pig', 'villager', 'sheep', 'horse', 'wolf'];
const CHUNK_REACH = 2;
const TICKS_PER_ROUND = 3;
const CLOSING_TICKS = 160;
const [MORNING, DUSK] = [2500, 13200];

const MIDDLE: Vec3 = [SAMPLE_PLOT.x + SAMPLE_PLOT.size / 2, SAMPLE_PLOT.y, SAMPLE_PLOT.z + SAMPLE_PLOT.size / 2];

/** On a circle round the plot, facing its middle. */
function around(degrees: number, radius: number, up = 0, pitch = 0): Camera {
  const [x, y, z] = MIDDLE;
  return {
    x: x + Math.sin(degrees * RADIANS) * radius,
    y: y + up,
    z: z - Math.cos(degrees * RADIANS) * radius,
    yaw: degrees,
    pitch,
  };
}

function cast(recorder: RecordingWriter): { builders: Actor[]; animals: Actor[] } {
  const builders = BUILDERS.map((name, i) => {
    const builder = new Actor(recorder, SELF_ID + i, around(150 + i * 30, 10));
    recorder.spawnPlayer(builder.id, name, builder.pose);
    return builder;
  });
  const animals = ANIMALS.map((type, i) => {
    const animal = new Actor(recorder, 100 + i, around(i * 40, 11));
    recorder.spawn(animal.id, type, animal.pose);
    if (type === 'sheep') recorder.dyeSheep(animal.id, i);
    return animal;
  });
  return { builders, animals };
}

/** Each builder takes one side of every layer, and hovers outside the next block. */
function work(recorder: RecordingWriter, builder: Actor, block: Placement, isDue: boolean): void {
  const target: Vec3 = [MIDDLE[0] + block.x + 0.5, MIDDLE[1] + block.y + 0.5, MIDDLE[2] + block.z + 0.5];
  const angle = Math.atan2(block.z, block.x);
  const goal: Vec3 = [
    MIDDLE[0] + 0.5 + Math.cos(angle) * 8,
    MIDDLE[1] + Math.max(0, block.y - 1),
    MIDDLE[2] + 0.5 + Math.sin(angle) * 8,
  ];
  builder.step(goal, target, 0.5);
  if (!isDue) return;
  recorder.setBlock(MIDDLE[0] + block.x, MIDDLE[1] + block.y, MIDDLE[2] + block.z, block.state);
  if (recorder.time % (2 * TICKS_PER_ROUND * MS_PER_TICK) === 0) recorder.swing(builder.id);
}

/** Splits each layer among the builders. The result has, for each round, one block or none for each builder. */
function rounds(placements: Placement[]): (Placement | undefined)[][] {
  const layers: Placement[][] = [];
  for (const [i, block] of placements.entries()) {
    if (block.y !== placements[i - 1]?.y) layers.push([]);
    layers[layers.length - 1].push(block);
  }
  return layers.flatMap((layer, number) => {
    const share = Math.ceil(layer.length / BUILDERS.length);
    // Every other layer is laid backwards, so that a builder starts where the last layer ended.
    return Array.from({ length: share }, (_, i) =>
      BUILDERS.map((_, builder) => layer[builder * share + (number % 2 ? share - 1 - i : i)]),
    );
  });
}

/** A camera where the eyes of someone standing at `around` would be. */
function viewFrom(degrees: number, radius: number, up: number, pitch: number): Camera {
  return around(degrees, radius, up + EYE_HEIGHT, pitch);
}

const FLIGHT = [
  viewFrom(200, 24, 5, 10),
  viewFrom(260, 27, 11, 12),
  viewFrom(330, 30, 17, 10),
  viewFrom(410, 32, 24, 12),
  viewFrom(500, 40, 20, 4),
  viewFrom(560, 48, 12, -4),
];

/** Three builders put up a lighthouse beside the sample world's village, from morning to dusk. */
export async function recordSample(recorder: RecordingWriter, overworld: ColumnSource): Promise<TreeSpec> {
  const side = 2 * CHUNK_REACH + 1;
  const chunks = Array.from(
    { length: side * side },
    (_, i): ChunkPos => [
      (MIDDLE[0] >> 4) - CHUNK_REACH + (i % side),
      (MIDDLE[2] >> 4) - CHUNK_REACH + Math.floor(i / side),
    ],
  );
  await overworld.read(chunks, (column) => recorder.column(column));
  const { builders, animals } = cast(recorder);
  const stages = lighthouseStages().map(([name, placements]) => ({ name, rounds: rounds(placements) }));
  const ticks = stages.reduce((sum, stage) => sum + stage.rounds.length * TICKS_PER_ROUND, CLOSING_TICKS);
  const markers: Marker[] = [];
  let tick = 0;
  const pass = (): void => {
    recorder.timeOfDay(Math.round(MORNING + ((DUSK - MORNING) * tick) / ticks));
    for (const animal of animals) animal.graze(tick, MIDDLE, 11);
    recorder.time = ++tick * MS_PER_TICK;
  };
  for (const [number, { name, rounds }] of stages.entries()) {
    markers.push({ time: recorder.time, name, camera: viewFrom(195, 40, 16, 6) });
    recorder.say(`<${BUILDERS[number % BUILDERS.length]}> ${name} ${number === 0 ? 'first' : 'next'}`);
    for (let i = 0; i < rounds.length * TICKS_PER_ROUND; i++, pass()) {
      for (const [who, block] of rounds[Math.floor(i / TICKS_PER_ROUND)].entries()) {
        if (block) work(recorder, builders[who], block, tick % TICKS_PER_ROUND === 0);
      }
    }
  }
  recorder.say(`<${BUILDERS[0]}> Done, and just in time for dusk`);
  for (; tick < ticks; pass()) {
    for (const [i, builder] of builders.entries()) {
      const { x, y, z } = around(170 + i * 14, 9);
      builder.step([x, y, z], [MIDDLE[0], MIDDLE[1] + 12, MIDDLE[2]], 0.3);
    }
  }
  const flight = { name: 'Round the tower', durationMs: recorder.time / 2, views: FLIGHT };
  const contents = Object.entries(recorder.finish({ worldName: sampleWorld.name, markers, flight }));
  const files = contents.map(([name, content]) => ({ path: `${NAME}/${name}`, file: new File([content], name) }));
  return { kind: 'files', files };
}
