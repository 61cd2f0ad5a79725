import { type Column, lightAt, stateAt } from '../../src/voxel/column';
import { digestOf } from '../support/regions';

export const lightOf = ({ sections, hasLight }: Column) =>
  hasLight && sections.map((s) => [0, 777, 4095].map((i) => lightAt(s.skyLight, i) * 16 + lightAt(s.blockLight, i)));
export const summaryOf = (column: Column) => [digestOf(column), lightOf(column), stateAt(column, 3, 4, 5)];
