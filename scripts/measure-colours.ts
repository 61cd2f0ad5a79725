/** Measures the game's average colours into the built-in look's tables. Only figures are kept, never pixels. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PNG } from 'pngjs';
import { colourMapPosition, KNOWN_CLIMATES } from '../src/blocks/biomes/climate';
import { averageColour, fromRgb } from '../src/blocks/texture';
import { installOnDemand } from './on-demand';

const HEADER = '// Written by scripts/measure-colours.ts.\n';
const UNUSED = /^(debug|destroy_stage)|_particle$|item_frame|_emissive$|hydration_[1-3]|_cracked_(?!top)[a-z]+$/;

const assets = installOnDemand('minecraft-assets@1.19.0');
const folder = join(dirname(assets.resolve('minecraft-assets')), 'minecraft-assets/data/26.1');
const read = (path: string): PNG => PNG.sync.read(readFileSync(join(folder, path)));
const hex = (colour: number): string => colour.toString(16).padStart(6, '0');

/** The standard deviation of brightness among visible pixels. */
function spread({ data }: PNG): number {
  const values: number[] = [];
  for (let at = 0; at < data.length; at += 4)
    if (data[at + 3] > 0) values.push((data[at] + data[at + 1] + data[at + 2]) / 3);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return Math.round(Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length)) || 0;
}

const textures = readdirSync(join(folder, 'blocks'))
  .filter((file) => file.endsWith('.png'))
  .map((file) => file.slice(0, -4))
  .filter((name) => !UNUSED.test(name))
  .sort()
  .map((name) => {
    const image = read(`blocks/${name}.png`);
    return `${name} ${hex(averageColour(image.data))} ${spread(image)}`;
  });
writeFileSync(
  new URL('../src/blocks/textures/generated/averages.ts', import.meta.url),
  `${HEADER}/** A texture's name, its average colour and the standard deviation of its brightness. */\n` +
    `export const AVERAGES: string = \`${textures.join('\n')}\`;\n`,
);

const maps = ['grass', 'foliage', 'dry_foliage'].map((name) => read(`colormap/${name}.png`).data);
const climates = KNOWN_CLIMATES.map(colourMapPosition).map(([x, y]) => {
  const at = (y * 256 + x) * 4;
  return `  [${x}, ${y}, ${maps.map((map) => `0x${hex(fromRgb([...map.subarray(at, at + 3)]))}`).join(', ')}],\n`;
});
writeFileSync(
  new URL('../src/blocks/biomes/generated/climate-colours.ts', import.meta.url),
  `${HEADER}/** A place in the colour maps, and the colours of grass, foliage and dry foliage there. */\n` +
    `export const CLIMATE_COLOURS: readonly (readonly number[])[] = [\n${[...new Set(climates)].join('')}];\n`,
);
