import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Bench, type Suite } from './bench';

const folder = new URL('suites/', import.meta.url);
const names = readdirSync(folder).map((file) => file.replace(/\.ts$/, ''));
const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });
/** What `npm run bench` runs unless told otherwise. The others take minutes each. */
const USUAL = ['one-thread', 'open', 'presets'].filter((name) => names.includes(name));
const chosen = values.only === 'all' ? names : (values.only?.split(',') ?? USUAL);

if (positionals.length > 1 || chosen.some((name) => !names.includes(name))) {
  console.error(`usage: npm run bench -- [WORLD] [--only all|${names.join(',')}]`);
  process.exit(2);
}

const bench = await Bench.start(positionals[0]);
try {
  for (const name of chosen) {
    console.log(`\n${name}`);
    const suite: { default: Suite } = await import(new URL(`${name}.ts`, folder).href);
    await suite.default(bench);
  }
} finally {
  await bench.stop();
}
