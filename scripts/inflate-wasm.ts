import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const PAGES = 64;

/** Compiles src/files/inflate.as and returns the module in base 64. */
export async function compileInflater(): Promise<string> {
  const source = readFileSync(new URL('../src/files/inflate.as', import.meta.url), 'utf8');
  const { error, stderr, binary } = await asc.compileString(source, {
    optimizeLevel: 3,
    runtime: 'stub',
    enable: ['simd'],
    noAssert: true,
    initialMemory: PAGES,
    maximumMemory: PAGES,
  });
  if (error || !binary) throw new Error(stderr.toString());
  return Buffer.from(binary).toString('base64');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(
    new URL('../src/files/generated/inflate-wasm.ts', import.meta.url),
    `// Made by scripts/inflate-wasm.ts from ../inflate.as.\nexport const INFLATE_WASM: string =\n  '${await compileInflater()}';\n`,
  );
}
