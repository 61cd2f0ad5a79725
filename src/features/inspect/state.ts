import type { EntitySummary } from '../../inspect/details/entity-summary';
import type { RecordDetails } from '../../inspect/details/record-details';
import type { Category } from '../../inspect/overlays/categories';
import type { OverlayQuestion } from '../../inspect/overlays/question';
import type { Box } from '../../inspect/pick/ray';
import type { Tag } from '../../nbt/tag';
import type { Vec3 } from '../../voxel/camera';
import type { BlockDetails, SelectionDetails } from './inspect-worker';

export type Selection = { position: Vec3; box: Box; dimension: string } & (
  | ({ kind: 'block' } & BlockDetails)
  | ({ kind: 'entity'; entity: EntitySummary } & SelectionDetails)
  | ({ kind: 'recorded'; entityId: number; record: RecordDetails } & SelectionDetails)
);

/** What the NBT tree shows. */
export interface NbtDocument {
  title: string;
  load(): Promise<Tag>;
}

export type OverlayKind = OverlayQuestion['kind'] | 'grid';

export interface Legend {
  entries: Category[];
  note: string | null;
  /** The share of the regions in view that has been read. */
  fraction: number;
  /** Round damaged chunks, which have no terrain to colour. */
  boxes: Box[];
}

export interface InspectState {
  selection: Selection | null;
  /** The last click met nothing. */
  isMiss: boolean;
  isPicking: boolean;
  /** The code for picking has been asked for. */
  expectsPicks: boolean;
  /** The point that is measured from. */
  anchor: Vec3 | null;
  document: NbtDocument | null;
  /** The last document that came from a drop. */
  dropped: NbtDocument | null;
  throughWater: boolean;
  showsEntities: boolean;
  overlay: OverlayKind | null;
  legend: Legend | null;
  showsMap: boolean;
}

export const INITIAL_INSPECT_STATE: InspectState = {
  selection: null,
  isMiss: false,
  isPicking: false,
  expectsPicks: false,
  anchor: null,
  document: null,
  dropped: null,
  throughWater: false,
  showsEntities: true,
  overlay: null,
  legend: null,
  showsMap: false,
};
