// Compiles the AssemblyScript sources to the generated modules beside them: `npx tsx scripts/wasm.ts`.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

export interface WasmModule {
  source: string;
  output: string;
  /** Its fixed memory, in pages of 64 kB. */
  pages: number;
}

export const WASM_MODULES: WasmModule[] = [
  { source: 'src/files/inflate.as', output: 'src/files/generated/inflate-wasm.ts', pages: 64 },
  { source: 'src/files/xxh64.as', output: 'src/files/generated/xxh64-wasm.ts', pages: 1 },
  { source: 'src/files/zip/crc32.as', output: 'src/files/zip/generated/crc32-wasm.ts', pages: 5 },
  { source: 'src/voxel/packed.as', output: 'src/voxel/generated/packed-wasm.ts', pages: 3 },
  {
    source: 'src/formats/bedrock/chunk/cells.as',
    output: 'src/formats/bedrock/chunk/generated/cells-wasm.ts',
    pages: 1,
  },
  {
    source: 'src/formats/recording/archive/symbols.as',
    output: 'src/formats/recording/archive/generated/symbols-wasm.ts',
    pages: 8,
  },
];

/** The text of the generated file. */
export async function compileWasm({ source, pages }: WasmModule): Promise<string> {
  const { error, stderr, binary } = await asc.compileString(
    readFileSync(new URL(`../${source}`, import.meta.url), 'utf8'),
    {
      optimizeLevel: 3,
      runtime: 'stub',
      enable: ['simd'],
      noAssert: true,
      initialMemory: pages,
      maximumMemory: pages,
    },
  );
  if (error || !binary) throw new Error(`${source}: ${stderr}`);
  return `// Made by scripts/wasm.ts from ${source}.
export const WASM = '${Buffer.from(binary).toString('base64')}';
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const module of WASM_MODULES)
    writeFileSync(new URL(`../${module.output}`, import.meta.url), await compileWasm(module));
}
