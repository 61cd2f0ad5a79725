import { BoxGeometry, BufferAttribute, BufferGeometry } from 'three';
import type { Model } from '../../mobs/models/parts';

const UNIT_BOX = new BoxGeometry().translate(0, 0.5, 0);
const CORNERS = UNIT_BOX.attributes.position.count;

/** In sixteenths of a block, with each box's joint and colour on its vertices. */
export function modelGeometry(model: Model): BufferGeometry {
  const { position, normal, uv } = UNIT_BOX.attributes;
  function attribute(
    size: number,
    valueFor: (box: Model[number], part: number, corner: number) => number,
  ): BufferAttribute {
    const values = new Float32Array(model.length * CORNERS * size);
    for (let i = 0; i < values.length; i++) {
      const vertex = Math.floor(i / size);
      values[i] = valueFor(model[Math.floor(vertex / CORNERS)], i % size, vertex % CORNERS);
    }
    return new BufferAttribute(values, size);
  }
  const indices = Array.from(UNIT_BOX.index?.array ?? []);
  return new BufferGeometry()
    .setIndex(model.flatMap((_, box) => indices.map((index) => box * CORNERS + index)))
    .setAttribute(
      'position',
      attribute(3, ({ at, size }, axis, corner) => at[axis] + size[axis] * position.array[corner * 3 + axis]),
    )
    .setAttribute(
      'normal',
      attribute(3, (_, axis, corner) => normal.array[corner * 3 + axis]),
    )
    .setAttribute(
      'uv',
      attribute(2, (_, axis, corner) => uv.array[corner * 2 + axis]),
    )
    .setAttribute(
      'aJoint',
      attribute(4, ({ pivot, joint }, part) => pivot[part] ?? joint),
    )
    .setAttribute(
      'aColour',
      attribute(1, ({ colour }) => colour),
    );
}
