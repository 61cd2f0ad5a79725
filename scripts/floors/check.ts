// Checks every import of the source against the table of floors in docs/architecture.md.
import { readdirSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { importFault, parseFloors } from './rules';

/** `import … from`, `export … from`, a bare `import` and `import()`, as the formatter writes them. */
const IMPORT = /(?:^(?:import|export|\})[^'\n]* from |^import |\bimport\(\s*)'([^']+)'/gm;

const rows = parseFloors(readFileSync('docs/architecture.md', 'utf8'));
const files = ['src', 'workers'].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => `${folder}/${path.replaceAll(sep, '/')}`),
);

for (const file of files) {
  for (const [, specifier] of readFileSync(file, 'utf8').matchAll(IMPORT)) {
    const fault = importFault(file, specifier, rows);
    if (!fault) continue;
    console.error(`${file} imports ${specifier}: ${fault}`);
    process.exitCode = 1;
  }
}
