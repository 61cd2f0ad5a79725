import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import JSON5 from 'json5';
import { decodeText } from '../../files/text';
import { type Limits, MAX_KEYS } from '../../store/format/routes';
import { messageOf, type Problem } from '../../voxel/problem';
import { MAX_THREADS, usualThreads } from '../node-pool';

export const TICK_MS = 50;
const PLACES = ['voxyserver.json', 'config/voxyserver.json'];
const MAX_BYTES = 2 ** 20;
const DAY_TICKS = 24 * 3600 * 20;

/** Under VoxyServer's names. A browser can take far more than a game client, so the defaults hold nothing back. */
export const DEFAULT_CONFIG = {
  lodStreamRadius: 4096,
  /** 0 for no limit. */
  maxSectionsPerTickPerPlayer: 0,
  sectionsPerPacket: 50,
  tickInterval: 5,
  workerThreads: usualThreads(3),
  generateOnChunkLoad: true,
  dirtyTrackingEnabled: true,
  dirtyTrackingInterval: 10,
  debugTrackingEnabled: false,
  debugTrackingInterval: 200,
};

export type Config = typeof DEFAULT_CONFIG;

const RANGES: Partial<Record<keyof Config, [min: number, max: number]>> = {
  lodStreamRadius: [2, 4096],
  maxSectionsPerTickPerPlayer: [0, 1_000_000],
  sectionsPerPacket: [1, MAX_KEYS],
  tickInterval: [1, 1200],
  workerThreads: [1, MAX_THREADS],
  dirtyTrackingInterval: [1, DAY_TICKS],
  debugTrackingInterval: [1, DAY_TICKS],
};

export function limitsOf(config: Config): Limits {
  const rate = (config.maxSectionsPerTickPerPlayer * 1000) / (config.tickInterval * TICK_MS);
  return { radius: config.lodStreamRadius, rate, batch: config.sectionsPerPacket };
}

/** What is wrong with one option is a warning, and the others still count. Throws if it is no JSON object. */
function parseConfig(bytes: Uint8Array, warn: (message: string) => void): Config {
  if (bytes.length > MAX_BYTES) throw new Error('it is over 1 MB');
  const given: unknown = JSON5.parse(decodeText(bytes).trim() || '{}');
  if (typeof given !== 'object' || given === null || Array.isArray(given)) throw new Error('it is not a JSON object');
  const config: Record<string, number | boolean> = { ...DEFAULT_CONFIG };
  for (const [key, written] of Object.entries(given)) {
    const range = RANGES[key as keyof Config];
    // The game's JSON reader takes "256" for 256, so such files exist.
    const value = /^(-?\d+|true|false)$/.test(String(written))
      ? JSON5.parse(String(written).replace(/^0+\B/, ''))
      : null;
    if (!Object.hasOwn(config, key)) warn(`${key} is not an option, and is passed over.`);
    else if (typeof value !== typeof config[key])
      warn(`${key} must be ${range ? 'a whole number' : 'true or false'}, so it stays ${config[key]}.`);
    else {
      config[key] = range ? Math.max(range[0], Math.min(range[1], value)) : value;
      if (config[key] !== value) warn(`${key} must be from ${range?.join(' to ')}, so it is ${config[key]}.`);
    }
  }
  return config as Config;
}

/** From the folder that is served, or from its `config`, where a server keeps it. */
export async function readConfig(folder: string): Promise<{ config: Config; problems: Problem[] }> {
  for (const file of PLACES) {
    const problems: Problem[] = [];
    const warn = (message: string): number => problems.push({ severity: 'warning', file, message });
    try {
      const config = parseConfig(await readFile(join(folder, file)), warn);
      return { config, problems: [{ severity: 'notice', file, message: `Using ${file}.` }, ...problems] };
    } catch (error) {
      if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) continue;
      warn(`It is not used: ${messageOf(error).replace(/^JSON5: /, '')}.`);
      return { config: DEFAULT_CONFIG, problems };
    }
  }
  return { config: DEFAULT_CONFIG, problems: [] };
}
