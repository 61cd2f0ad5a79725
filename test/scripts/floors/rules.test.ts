import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { importFault, parseFloors } from '../../../scripts/floors/rules';

const rows = parseFloors(`
| Floor | Folder          | Its job | Its own libraries |
| ----- | --------------- | ------- | ----------------- |
| 10    | \`src/ui\`        | Panels  | \`react\`, \`zustand\` |
| 10    | \`src/embed\`     | Embeds  | \`react\`           |
| 8     | \`src/cli\`       | Command | \`node:*\`          |
| 5     | \`src/formats\`   | A list  |                   |
| 4     | \`src/formats/*\` | Each    |                   |
| 1     | \`src/voxel\`     | Types   |                   |
`);

test('reads the rows of a table', () => {
  expect(rows).toHaveLength(6);
  expect(rows[0]).toEqual({ floor: 10, folder: 'src/ui', libraries: ['react', 'zustand'] });
});

test("reads the project's own table", () => {
  const real = parseFloors(readFileSync('docs/architecture.md', 'utf8'));
  expect(importFault('src/ui/a.ts', '../voxel/b', real)).toBeNull();
  expect(importFault('src/voxel/a.ts', '../ui/b', real)).toBe('src/ui is not below src/voxel');
});

test.each([
  ['src/ui/a/b.tsx', '../../voxel/c'],
  ['src/ui/a/b.tsx', '../c/d'],
  ['src/formats/registry.ts', './anvil/format'],
  ['src/formats/anvil/chunk/a.ts', '../b'],
  ['src/cli/a.ts', '../formats/registry'],
  ['src/cli/a.ts', '../../package.json'],
  ['src/cli/a.ts', 'node:fs/promises'],
  ['src/embed/a.ts', 'react/jsx-runtime'],
  ['src/voxel/a.ts', 'react-is'],
])('%s may import %s', (file, specifier) => expect(importFault(file, specifier, rows)).toBeNull());

test.each([
  ['src/voxel/a.ts', '../cli/b', 'src/cli is not below src/voxel'],
  ['src/embed/a.ts', '../ui/b', 'src/ui is not below src/embed'],
  ['src/formats/anvil/a.ts', '../sample/b', 'src/formats/sample is not below src/formats/anvil'],
  ['src/formats/anvil/a.ts', '../registry', 'src/formats is not below src/formats/anvil'],
  ['src/cli/a.ts', '../formats/anvil/b', 'only the registry imports a format'],
  ['src/formats/other.ts', './anvil/b', 'only the registry imports a format'],
  ['src/ui/a.ts', 'node:fs', 'that library belongs to another folder'],
  ['src/embed/a.ts', 'zustand/vanilla', 'that library belongs to another folder'],
  ['src/uint/a.ts', './b', 'its folder has no row in the table of floors'],
])('%s may not import %s', (file, specifier, fault) => expect(importFault(file, specifier, rows)).toBe(fault));

test.each([
  ['src/voxel/a.ts', '../ui', 'src/ui is not below src/voxel'],
  ['src/cli/a.ts', '../../test/support/b', 'it lies outside the table of floors'],
])('%s cannot get round the table by importing %s', (file, specifier, fault) => {
  expect(importFault(file, specifier, rows)).toBe(fault);
});
