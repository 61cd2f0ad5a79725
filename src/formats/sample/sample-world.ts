import type { Camera } from '../../voxel/camera';
import type { Bounds, Region, World } from '../../world/world';

/** The sample reaches this many blocks from the origin along each axis. */
export const SAMPLE_REACH = 1024;
export const SAMPLE_DATA_VERSION = 4189;
export const SAMPLE_VERSION = '1.21.4';

/** Over the bay, facing the village, with the arch, the floating island, the castle and the mountains in view. */
export const SAMPLE_CAMERA: Camera = { x: 14, y: 120, z: 522, yaw: 180, pitch: 7 };

/** A flat, empty square of grass beside the village: its north-west corner, and the y of the air just above it. */
export const SAMPLE_PLOT = { x: 84, y: 66, z: 336, size: 24 } as const;

/** Round the animals of the village. */
const ENTITY_BOUNDS: Bounds = { min: [36, 66, 340], max: [103, 66, 409] };

/** Enough for the slots of the fullest region. */
const REGION_BYTES = 32 * 1024 * 1024;
const REGION_COORDINATES = [-2, -1, 0, 1];
export const SAMPLE_REGIONS: (Region & { path: string })[] = REGION_COORDINATES.flatMap((z) =>
  REGION_COORDINATES.map((x) => ({
    x,
    z,
    path: `region/r.${x}.${z}.mca`,
    size: REGION_BYTES,
  })),
);

export const SAMPLE_SPAWN = { x: 40, y: 66, z: 352 } as const;

/** With the fields that the Anvil reader adds to its own worlds, since that reads it. */
export const sampleWorld: World & { numericNames: Record<number, string> } = {
  format: 'sample',
  name: 'Lodestone Isle',
  version: SAMPLE_VERSION,
  dataVersion: SAMPLE_DATA_VERSION,
  root: '',
  lastPlayed: null,
  icon: null,
  dimensions: [{ id: 'minecraft:overworld', regions: SAMPLE_REGIONS, entityBounds: ENTITY_BOUNDS }],
  startCamera: SAMPLE_CAMERA,
  player: null,
  spawn: { dimension: 'minecraft:overworld', ...SAMPLE_SPAWN },
  numericNames: {},
};
