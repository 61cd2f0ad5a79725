/** In the game's order. `face ^ 1` is the opposite face. */
export type Face = 0 | 1 | 2 | 3 | 4 | 5;

export const DOWN = 0;
export const UP = 1;
export const NORTH = 2;
export const SOUTH = 3;
export const WEST = 4;
export const EAST = 5;

export const FACES: readonly Face[] = [DOWN, UP, NORTH, SOUTH, WEST, EAST];
export const FACE_NAMES = ['down', 'up', 'north', 'south', 'west', 'east'] as const;
export const FACE_NORMALS: readonly (readonly [number, number, number])[] = [
  [0, -1, 0],
  [0, 1, 0],
  [0, 0, -1],
  [0, 0, 1],
  [-1, 0, 0],
  [1, 0, 0],
];
