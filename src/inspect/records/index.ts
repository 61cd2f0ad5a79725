export { type Saved, type SignSide, signOf } from '../../world/saved';
export { ChunkRecords, type Structure, structuresOf } from './chunk';
export { dimensionFolder, entityRegions } from './files';
export { type Player, readPlayers, uuidOf } from './players';
