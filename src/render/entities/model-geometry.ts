import { BoxGeometry, type BufferGeometry, Float32BufferAttribute } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Model } from './models/parts';

const VERTICES_PER_BOX = 24;

function repeated(values: number[]): Float32BufferAttribute {
  return new Float32BufferAttribute(Array(VERTICES_PER_BOX).fill(values).flat(), values.length);
}

/** In sixteenths of a block, with each box's joint and colour on its vertices. */
export function modelGeometry(model: Model): BufferGeometry {
  return mergeGeometries(
    model.map(({ at: [x, y, z], size, colour, joint, pivot }) =>
      new BoxGeometry(...size)
        .translate(x, y + size[1] / 2, z)
        .setAttribute('aJoint', repeated([...pivot, joint]))
        .setAttribute('aColour', repeated([colour])),
    ),
  );
}
