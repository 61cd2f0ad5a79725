import { DataArrayTexture, DataTexture, RedFormat, RedIntegerFormat, UnsignedShortType } from 'three';

/** Regions along the table, which wraps: the longest view spans no more. */
export const TABLE_SIDE = 256;
export const LAYER_SIDE = 256;
/** The most that WebGL2 promises. */
const MAX_LAYERS = 256;
export const MAX_COLOURS = 255;

const placeOf = (x: number, z: number): number => (z & (TABLE_SIDE - 1)) * TABLE_SIDE + (x & (TABLE_SIDE - 1));

/** A page of `side` × `side` colour numbers for each region, on the GPU. */
export class ChunkAtlas {
  /** In regions. */
  readonly capacity: number;
  /** By region: 0, or one more than its page. */
  readonly table: DataTexture;
  readonly pages: DataArrayTexture;
  readonly palette: DataTexture;
  private readonly tableData = new Uint16Array(TABLE_SIDE ** 2);
  private readonly paletteData = new Uint8Array(4 * (MAX_COLOURS + 1));
  private readonly pageData: Uint8Array;
  private readonly free: number[];

  constructor(
    readonly side: number,
    regions: number,
  ) {
    const perLayer = (LAYER_SIDE / side) ** 2;
    const layers = Math.min(MAX_LAYERS, Math.ceil((regions + 1) / perLayer));
    this.capacity = layers * perLayer;
    this.free = Array.from({ length: this.capacity }, (_, i) => this.capacity - 1 - i);
    this.pageData = new Uint8Array(layers * LAYER_SIDE ** 2);
    this.table = new DataTexture(this.tableData, TABLE_SIDE, TABLE_SIDE, RedIntegerFormat, UnsignedShortType);
    this.table.internalFormat = 'R16UI';
    this.pages = new DataArrayTexture(this.pageData, LAYER_SIDE, LAYER_SIDE, layers);
    this.pages.format = RedFormat;
    this.palette = new DataTexture(this.paletteData, MAX_COLOURS + 1, 1);
    for (const texture of [this.table, this.pages, this.palette]) texture.needsUpdate = true;
  }

  /** Number 0 is clear. */
  setColour(number: number, colour: number): void {
    this.paletteData.set([colour >> 16, (colour >> 8) & 255, colour & 255, 255], 4 * number);
    this.palette.needsUpdate = true;
  }

  put(x: number, z: number, cells: Uint8Array): void {
    const { side } = this;
    this.remove(x, z);
    const page = this.free.pop();
    if (page === undefined) return;
    const across = LAYER_SIDE / side;
    const corner = Math.floor(page / across) * side * LAYER_SIDE + (page % across) * side;
    for (let row = 0; row < side; row++)
      this.pageData.set(cells.subarray(row * side, (row + 1) * side), corner + row * LAYER_SIDE);
    this.tableData[placeOf(x, z)] = page + 1;
    this.pages.addLayerUpdate(Math.floor(page / across ** 2));
    this.pages.needsUpdate = true;
  }

  remove(x: number, z: number): void {
    const entry = this.tableData[placeOf(x, z)];
    if (entry !== 0) this.free.push(entry - 1);
    this.tableData[placeOf(x, z)] = 0;
    this.table.needsUpdate = true;
  }

  dispose(): void {
    for (const texture of [this.table, this.pages, this.palette]) texture.dispose();
  }
}
