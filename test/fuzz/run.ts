// usage: npm run fuzz [SECONDS] [FIRST_SEED]
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';

const RUNS = 2000;
const HANG_MS = 900_000;

/** Each round has its own process, so that a hang can be ended and made-up block names do not pile up. */
async function runRound(seed: number): Promise<void> {
  const { PROPERTIES } = await import('./properties');
  const { mutatedZipProperty } = await import('../files/zip-mutation');
  const { mutatedRecordingProperty } = await import('../formats/recording/mutation');
  const { SCHEMATIC_PROPERTIES } = await import('../formats/schematic/properties');
  const { STORE_PROPERTIES } = await import('../formats/distant-horizons/properties');
  for (const [name, property] of Object.entries({
    ...PROPERTIES,
    ...SCHEMATIC_PROPERTIES,
    ...STORE_PROPERTIES,
    mutatedZipProperty,
    mutatedRecordingProperty,
  })) {
    process.stdout.write(` ${name}`);
    await fc.assert(property, { seed, numRuns: RUNS });
  }
}

function runRounds(seconds: number, firstSeed: number): void {
  const end = Date.now() + seconds * 1000;
  let seed = firstSeed;
  do {
    process.stdout.write(`\nSeed ${seed}:`);
    const args = [...process.execArgv, fileURLToPath(import.meta.url), '--round', String(seed)];
    const { status, error } = spawnSync(process.execPath, args, { stdio: 'inherit', timeout: HANG_MS });
    if (status !== 0) {
      console.error(`\n${error?.message ?? 'Failed'}. To repeat it: npm run fuzz 0 ${seed}`);
      process.exit(1);
    }
    seed++;
  } while (Date.now() < end);
  console.log(`\nNo failure in ${(seed - firstSeed) * RUNS} runs of each property.`);
}

const [first = '300', second = String(Date.now() % 1e9)] = process.argv.slice(2);
if (first === '--round') await runRound(Number(second));
else runRounds(Number(first), Number(second));
