import { type Camera, RADIANS, type Vec3 } from '../../../voxel/camera';
import type { ChunkPos } from '../../../voxel/column';
import { MS_PER_TICK } from '../../../voxel/game';
import { SaveSource } from '../../anvil/save-source';
import { STREAM_NAME } from '../../recording/location';
import { sampleTree } from '../sample-tree';
import { SAMPLE_PLOT, SAMPLE_REGIONS, sampleWorld } from '../sample-world';
import { Actor } from './actors';
import { chunkBody } from './chunk-body';
import { lighthouseStages, type Placement } from './lighthouse';
import { Recorder, SELF_ID } from './recorder';

const NAME = 'Building the lighthouse';
const BUILDERS = ['Builder_A', 'Builder_B', 'Builder_C'];
const ANIMALS = ['sheep', 'cow', 'chicken', 'sheep', 'pig', 'villager', 'sheep', 'horse', 'wolf'];
const SHEEP_WOOL_KEY = 17;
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

/** Hands each chunk of the sample world to `visit` as the body of a packet. */
export function sampleChunks(
  recorder: Recorder,
  chunks: ChunkPos[],
  visit: (x: number, z: number, body: Uint8Array) => void,
): Promise<void> {
  const source = new SaveSource(
    sampleTree(),
    { ...sampleWorld.dimensions[0], regions: SAMPLE_REGIONS },
    {
      showUnfinished: true,
      numericNames: {},
      report({ message }): void {
        throw new Error(message);
      },
    },
  );
  return source.read(chunks, (column) => visit(column.x, column.z, chunkBody(column, recorder.ids)));
}

function cast(recorder: Recorder): { builders: Actor[]; animals: Actor[] } {
  const builders = BUILDERS.map((name, i) => {
    const builder = new Actor(recorder, SELF_ID + i, around(150 + i * 30, 10));
    recorder.spawnPlayer(builder.id, name, builder.pose);
    return builder;
  });
  const animals = ANIMALS.map((type, i) => {
    const animal = new Actor(recorder, 100 + i, around(i * 40, 11));
    recorder.spawn(animal.id, type, animal.pose);
    if (type === 'sheep') recorder.setByte(animal.id, SHEEP_WOOL_KEY, i);
    return animal;
  });
  return { builders, animals };
}

/** Each builder takes one side of every layer, and hovers outside the next block. */
function work(recorder: Recorder, builder: Actor, block: Placement, isDue: boolean): void {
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

/** Deals each layer out among the builders: by round, one block for each or none. */
function rounds(placements: Placement[]): (Placement | undefined)[][] {
  const layers: Placement[][] = [];
  for (const [i, block] of placements.entries()) {
    if (block.y !== placements[i - 1]?.y) layers.push([]);
    layers[layers.length - 1].push(block);
  }
  return layers.flatMap((layer, number) => {
    const share = Math.ceil(layer.length / BUILDERS.length);
    // Going back and forth spares them the flight to the start of their side.
    return Array.from({ length: share }, (_, i) =>
      BUILDERS.map((_, builder) => layer[builder * share + (number % 2 ? share - 1 - i : i)]),
    );
  });
}

function cameraPath(durationMs: number): object {
  const shots = [
    around(200, 24, 5, 10),
    around(260, 27, 11, 12),
    around(330, 30, 17, 10),
    around(410, 32, 24, 12),
    around(500, 40, 20, 4),
    around(560, 48, 12, -4),
  ];
  const path = (keyframes: object[], type: string): object => ({
    keyframes: keyframes.map((properties, i) => ({
      time: Math.round((i * durationMs) / 2 / (keyframes.length - 1)),
      properties,
    })),
    segments: keyframes.slice(1).map(() => 0),
    interpolators: [{ type }],
  });
  const flight = shots.map(({ x, y, z, yaw, pitch }) => ({
    'camera:position': [x, y, z],
    'camera:rotation': [yaw, pitch, 0],
  }));
  return {
    'Round the tower': [path([{ timestamp: 0 }, { timestamp: durationMs }], 'linear'), path(flight, 'cubic-spline')],
  };
}

/** Three builders put up a lighthouse beside the sample world's village, from morning to dusk. */
export async function sampleRecording(): Promise<{ path: string; file: File }[]> {
  const recorder = await Recorder.start();
  const side = 2 * CHUNK_REACH + 1;
  const chunks = Array.from(
    { length: side * side },
    (_, i): ChunkPos => [
      (MIDDLE[0] >> 4) - CHUNK_REACH + (i % side),
      (MIDDLE[2] >> 4) - CHUNK_REACH + Math.floor(i / side),
    ],
  );
  await sampleChunks(recorder, chunks, (x, z, body) => recorder.chunk(x, z, body));
  const { builders, animals } = cast(recorder);
  const stages = lighthouseStages().map(([name, placements]) => ({ name, rounds: rounds(placements) }));
  const ticks = stages.reduce((sum, stage) => sum + stage.rounds.length * TICKS_PER_ROUND, CLOSING_TICKS);
  const markers: object[] = [];
  let tick = 0;
  const pass = (): void => {
    recorder.timeOfDay(Math.round(MORNING + ((DUSK - MORNING) * tick) / ticks));
    for (const animal of animals) animal.graze(tick, MIDDLE, 11);
    recorder.time = ++tick * MS_PER_TICK;
  };
  for (const [number, { name, rounds }] of stages.entries()) {
    markers.push({ realTimestamp: recorder.time, value: { name, position: around(195, 40, 16, 6) } });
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
  const contents = {
    [STREAM_NAME]: recorder.take(),
    'metaData.json': JSON.stringify(recorder.metadata(sampleWorld.name)),
    'markers.json': JSON.stringify(markers),
    'timelines.json': JSON.stringify(cameraPath(recorder.time)),
  };
  return Object.entries(contents).map(([name, content]) => ({
    path: `${NAME}/${name}`,
    file: new File([content], name),
  }));
}
