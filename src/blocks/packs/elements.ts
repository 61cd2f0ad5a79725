import { flagOf, isObject, type JsonObject, listOf, numberOf, objectOf } from '../../files/json-values';
import { FACE_NAMES } from '../../voxel/face';
import type { Element, ElementFace, ElementRotation } from '../bake';

const MAX_ELEMENTS = 1024;
/** Four times what the game allows, which some mods go past. */
const MAX_COORDINATE = 128;

/** Checks a model's `elements`, so that the baker can trust them. */
export function readElements(elements: unknown): Element[] {
  if (!Array.isArray(elements)) throw new Error('"elements" is not a list');
  if (elements.length > MAX_ELEMENTS) throw new Error(`it has more than ${MAX_ELEMENTS} elements`);
  return elements.map(objectOf).map(({ from, to, rotation, shade, faces }) => ({
    from: corner(from, 'from'),
    to: corner(to, 'to'),
    rotation: isObject(rotation) ? readRotation(rotation) : undefined,
    shade: flagOf(shade),
    faces: Object.fromEntries(
      Object.entries(objectOf(faces)).map(([name, face]) => [name.toLowerCase(), readFace(objectOf(face))]),
    ),
  }));
}

function numbers(value: unknown, count: number, key: string): number[] {
  const list = listOf(value).map(numberOf);
  if (list.length !== count || list.includes(undefined)) throw new Error(`"${key}" is not ${count} numbers`);
  return list as number[];
}

function corner(value: unknown, key: string): number[] {
  const point = numbers(value, 3, key);
  if (point.some((each) => Math.abs(each) > MAX_COORDINATE)) throw new Error(`"${key}" lies far outside the block`);
  return point;
}

function readRotation({ origin, axis, angle, rescale, x, y, z }: JsonObject): ElementRotation {
  const shared = { origin: origin === undefined ? [8, 8, 8] : numbers(origin, 3, 'origin'), rescale: flagOf(rescale) };
  if (axis === undefined) return { ...shared, x: numberOf(x), y: numberOf(y), z: numberOf(z) };
  const name = String(axis).toLowerCase();
  if (name !== 'x' && name !== 'y' && name !== 'z') throw new Error('"axis" is not x, y or z');
  return { ...shared, axis: name, angle: numberOf(angle) };
}

function readFace({ texture, uv, rotation, cullface, tintindex }: JsonObject): ElementFace {
  if (typeof texture !== 'string') throw new Error('a face has no "texture"');
  return {
    texture,
    uv: uv === undefined ? undefined : numbers(uv, 4, 'uv'),
    rotation: numberOf(rotation),
    cullface: cullface === 'bottom' ? 'down' : FACE_NAMES.find((name) => name === cullface),
    tintindex: numberOf(tintindex),
  };
}
