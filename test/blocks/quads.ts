import { builtInLook } from '../../src/blocks/built-in';

export function quadsOf(state) {
  return builtInLook.appearance(state).models[0].quads;
}

/** The least and the greatest x, y and z, in whole sixteenths. */
export function boundsOf(quads) {
  const along = (axis) => quads.flatMap(({ positions }) => positions.filter((_, at) => at % 3 === axis));
  return [Math.min, Math.max].flatMap((pick) => [0, 1, 2].map((axis) => Math.round(pick(...along(axis)) * 16) + 0));
}
