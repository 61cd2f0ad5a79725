// Makes the table of the game's releases by data version.
import { mkdirSync, writeFileSync } from 'node:fs';
import { installOnDemand } from './on-demand';

const requirePackage = installOnDemand('minecraft-data@3.119.0');
const versions: { minecraftVersion: string; dataVersion?: number }[] = requirePackage(
  'minecraft-data/minecraft-data/data/pc/common/protocolVersions.json',
);
const releases = versions.filter(
  ({ minecraftVersion, dataVersion = 0 }) => dataVersion > 100 && /^[\d.]+$/.test(minecraftVersion),
);
const table = Object.fromEntries(releases.map(({ minecraftVersion, dataVersion }) => [dataVersion, minecraftVersion]));
const folder = new URL('../src/inspect/world/generated/', import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL('releases.json', folder), `${JSON.stringify(table)}\n`);
