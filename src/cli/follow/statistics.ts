/** Counts since the start, for the log. */
export class Statistics {
  viewers = 0;
  tilesBuilt = 0;
  chunksVoxelized = 0;
  /** For level 0 and single blocks. */
  chunksPacked = 0;
  bytesSent = 0;

  toString(): string {
    const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
    return [
      `viewers ${this.viewers}`,
      `tiles built ${this.tilesBuilt}`,
      `chunks voxelized ${this.chunksVoxelized}`,
      `chunks packed ${this.chunksPacked}`,
      `sent ${megabytes(this.bytesSent)}`,
      `memory ${megabytes(process.memoryUsage.rss())}`,
    ].join(', ');
  }
}
