import { chunkBody } from '../../../src/formats/recording/writing/chunk-body';
import { Recorder } from '../../../src/formats/recording/writing/recorder';
import { states } from '../../../src/voxel/names';
import { zipOf } from '../../support/zip';

/** A chunk whose blocks from y 48 to 63 are all of one kind, under open sky. */
export function flatChunk(recorder, block = 'stone') {
  const section = {
    palette: [states.id(`minecraft:${block}`)],
    blocks: null,
    biomePalette: [0],
    biomeCells: null,
    biomeShift: 2,
    skyLight: 0,
    blockLight: 0,
  };
  return chunkBody({ x: 0, z: 0, minSection: 3, hasLight: true, sections: [section] }, recorder.ids);
}

export const standingAt = (x, z, yaw = 0) => ({ x, y: 64, z, yaw, pitch: 0 });

/** Ten seconds on 3 × 3 chunks: a player walks east, and lays a red block behind them each second. */
export async function walk() {
  const recorder = await Recorder.start();
  for (let i = 0; i < 9; i++) recorder.chunk((i % 3) - 1, Math.floor(i / 3) - 1, flatChunk(recorder));
  recorder.spawnPlayer(1, 'Builder_A', standingAt(0, 8, -90));
  recorder.spawn(2, 'sheep', standingAt(4, 12));
  for (let tick = 1; tick <= 200; tick++) {
    recorder.time = tick * 50;
    recorder.move(1, standingAt(tick / 20, 8, -90));
    if (tick % 20 === 0) recorder.setBlock(tick / 20, 64, 6, 'red_wool');
    if (tick === 100) recorder.say('<img src=x onerror=alert(1)> §chalf way');
  }
  return recorder;
}

export function entriesOf(recorder, more = {}) {
  return { 'metaData.json': JSON.stringify(recorder.metadata('Test')), 'recording.tmcpr': recorder.take(), ...more };
}

export function mcprOf(recorder, more = {}) {
  return zipOf(entriesOf(recorder, more));
}
