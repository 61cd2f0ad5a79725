import type { Tag, TagMap } from '../../../nbt/tag';
import { storedText } from '../../../voxel/bedrock/java-twin';
import { messageOf } from '../../../voxel/problem';
import type { StoredChunk } from '../chunk-store';
import { TAG } from '../keys';
import { AS_STORED, type SubChunk, subChunksOf } from './sub-chunk';

const DECODED_TAGS: number[] = [TAG.version, TAG.blockEntities, TAG.entities];

function subChunkTag({ y, layers }: SubChunk): TagMap {
  const fields = new Map<string, Tag>([['y', { type: 'byte', value: y }]]);
  try {
    return fields.set(
      'palettes',
      layers(AS_STORED).map(({ palette }) => palette.map(storedText)),
    );
  } catch (error) {
    return fields.set('damage', messageOf(error));
  }
}

/** A chunk is not one tag in Bedrock Edition, so the NBT tree gets one made of its keys. */
export function chunkTag(chunk: StoredChunk, blockEntities: TagMap[], entities: TagMap[]): TagMap {
  const others = [...chunk.values].filter(([tag]) => !DECODED_TAGS.includes(tag));
  return new Map<string, Tag>([
    ['version', { type: 'int', value: chunk.version ?? 0 }],
    [
      'sub_chunks',
      subChunksOf(chunk)
        .sort((a, b) => a.y - b.y)
        .map(subChunkTag),
    ],
    ['block_entities', blockEntities],
    ['entities', entities],
    ...others.map(([tag, { value }]): [string, Tag] => [`tag_${tag}`, new Int8Array(value)]),
  ]);
}
