import { ChunkVolume } from './chunk-volume';
import { placeLandmarks } from './landmarks/landmarks';
import { plantForest } from './terrain/forest';
import { layGround } from './terrain/ground';

const chunk = new ChunkVolume();

/** The result is valid until the next call. */
export function generateChunk(x: number, z: number): ChunkVolume {
  chunk.reset(x, z);
  layGround(chunk);
  plantForest(chunk);
  placeLandmarks(chunk);
  return chunk;
}
