import { parse } from 'yaml';
import { parseJson } from '../../blocks/packs/json';
import type { FileTree } from '../../files/file-tree';
import { type JsonObject, objectOf } from '../../files/json-values';
import { openZip } from '../../files/open-tree';
import { baseName, isLitter } from '../../files/paths';
import { decodeText } from '../../files/text';
import { messageOf } from '../../voxel/problem';
import { readSmallFile } from './small-files';

export interface Dependency {
  name: string;
  isRequired: boolean;
  isMissing: boolean;
}

export interface Plugin {
  /** For one inside another's jar, the two paths are joined by `!`. */
  file: string;
  name: string;
  /** Why nothing more is known of it. */
  failure: string | null;
  /** Which of the three it has, as `paper-plugin.yml`. */
  descriptor: string;
  version: string | null;
  apiVersion: string | null;
  loader: string | null;
  bootstrapper: string | null;
  /** Other names that it answers to as a dependency. */
  provides: string[];
  dependencies: Dependency[];
  libraries: string[];
  mixins: string[];
  nestedJars: string[];
  /** The folders in its jar that are data packs. The top of the jar is `/`. */
  dataPacks: string[];
}

/** Paper prefers its own to Bukkit's. */
const DESCRIPTORS = ['paper-plugin.yml', 'plugin.yml', 'horizon.plugin.json'];
const NESTED_PLUGIN = /^META-INF\/jars\/(horizon|plugin)\/[^/]+\.jar$/;
/** Horizon lists these among the dependencies, and they are no plugins. */
const PLATFORMS = ['minecraft', 'java', 'asm', 'horizon'];
const MAX_NESTING = 2;

const textOf = (value: unknown): string | null =>
  typeof value === 'object' || value === undefined || value === '' ? null : String(value);
const listOf = (value: unknown): string[] => [value].flat().flatMap((item) => textOf(item) ?? []);
const isFalse = (value: unknown): boolean => /^(false|no|off)$/i.test(String(value));
const keyOf = (name: string): string => name.toLowerCase().replace(/[ _-]/g, '_');

/** The plugins in these jars and those nested in them, by name. */
export async function readPlugins(tree: FileTree, jars: readonly string[]): Promise<Plugin[]> {
  const plugins: Plugin[] = [];
  for (const jar of jars) plugins.push(...(await readJar(tree, jar, jar, 0)));
  const present = new Set(
    plugins.flatMap(({ name, provides, failure }) => (failure ? [] : [name, ...provides].map(keyOf))),
  );
  for (const dependency of plugins.flatMap(({ dependencies }) => dependencies)) {
    dependency.isMissing = !present.has(keyOf(dependency.name));
  }
  return plugins.sort((a, b) => a.name.localeCompare(b.name));
}

async function readJar(parent: FileTree, path: string, file: string, depth: number): Promise<Plugin[]> {
  try {
    const jar = await openZip(parent, path);
    const paths = (await jar.list()).map((entry) => entry.path).filter((inner) => !isLitter(inner));
    const descriptor = DESCRIPTORS.find((name) => paths.includes(name));
    if (!descriptor) throw new Error('it has no plugin.yml or paper-plugin.yml');
    const fields = await readDescriptor(jar, descriptor);
    if (!textOf(fields.name)) throw new Error(`its ${descriptor} gives no name`);
    const horizon = paths.includes(DESCRIPTORS[2])
      ? await readDescriptor(jar, DESCRIPTORS[2])
      : objectOf(fields.horizon);
    const listed = paths.includes('.dependencies')
      ? decodeText(await readSmallFile(jar, '.dependencies')).split(/[\r\n]+/)
      : [];
    const plugin = pluginOf(file, fields, {
      descriptor,
      libraries: [
        ...listOf(fields.libraries),
        ...listed.map((line) => line.trim()).filter((line) => /^[^#]/.test(line)),
      ],
      mixins: listOf(horizon.mixins),
      nestedJars: paths.filter((inner) => inner.endsWith('.jar')),
      dataPacks: dataPacksIn(paths),
    });
    const plugins = [plugin];
    for (const inner of depth < MAX_NESTING ? paths.filter((name) => NESTED_PLUGIN.test(name)) : []) {
      plugins.push(...(await readJar(jar, inner, `${file}!${inner}`, depth + 1)));
    }
    return plugins;
  } catch (error) {
    return [pluginOf(file, {}, { failure: messageOf(error).split('\n')[0].replace(/[.:]$/, '') })];
  }
}

async function readDescriptor(jar: FileTree, path: string): Promise<JsonObject> {
  const bytes = await readSmallFile(jar, path);
  if (path.endsWith('.json')) return parseJson(bytes);
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  try {
    // Every value stays text, or version 1.20 would become 1.2. Servers accept repeated keys.
    return objectOf(parse(text, { schema: 'failsafe', uniqueKeys: false, logLevel: 'error' }));
  } catch (error) {
    // Servers also forgive some bad indentation, and what matters here is seldom nested.
    const simple = [...text.matchAll(/^([\w-]+):[ \t]*(\S.*?)\s*$/gm)].map(([, key, value]) => [
      key,
      looseValue(value),
    ]);
    if (simple.some(([key]) => key === 'name')) return { ...Object.fromEntries(simple), ...looseLists(text) };
    throw new Error(`its ${path} is not valid YAML (${messageOf(error).split('\n')[0].replace(/:$/, '')})`);
  }
}

function looseValue(text: string): string | string[] {
  const bare = (item: string): string => item.trim().replace(/^(['"])(.*)\1$/, '$2');
  return /^\[.*\]$/.test(text) ? text.slice(1, -1).split(',').map(bare) : bare(text);
}

function looseLists(text: string): JsonObject {
  const lists = [...text.matchAll(/^([\w-]+):\s*((?:^[ \t]*- .*[\r\n]*)+)/gm)];
  return Object.fromEntries(lists.map(([, key, items]) => [key, items.split(/^[ \t]*- /m).flatMap(looseValue)]));
}

function pluginOf(file: string, fields: JsonObject, known: Partial<Plugin>): Plugin {
  return {
    ...{ file, failure: null, descriptor: '', libraries: [], mixins: [], nestedJars: [], dataPacks: [] },
    name: textOf(fields.name) ?? baseName(file),
    version: textOf(fields.version),
    apiVersion: textOf(fields['api-version']),
    loader: textOf(fields.loader ?? fields['paper-plugin-loader']),
    bootstrapper: textOf(fields.bootstrapper),
    provides: [...listOf(fields.provides), ...listOf(fields.id)],
    dependencies: dependenciesOf(fields),
    ...known,
  };
}

/** Bukkit has two lists. Paper had a list of objects and now has a map for each phase. Horizon maps names to versions. */
function dependenciesOf({ depend, softdepend, dependencies }: JsonObject): Dependency[] {
  const required = new Map<string, boolean>();
  const add = (name: string | null, isRequired: boolean): void => {
    if (name) required.set(name, isRequired || required.get(name) === true);
  };
  for (const name of listOf(depend)) add(name, true);
  for (const name of listOf(softdepend)) add(name, false);
  for (const entry of Array.isArray(dependencies) ? dependencies.map(objectOf) : []) {
    add(textOf(entry.name), !isFalse(entry.required ?? false));
  }
  for (const [key, value] of Object.entries(objectOf(dependencies))) {
    if (key === 'server' || key === 'bootstrap') {
      for (const [name, entry] of Object.entries(objectOf(value))) add(name, !isFalse(objectOf(entry).required));
    } else if (!PLATFORMS.includes(key)) add(key, true);
  }
  return Array.from(required, ([name, isRequired]) => ({ name, isRequired, isMissing: false }));
}

function dataPacksIn(paths: readonly string[]): string[] {
  const folders = paths
    .filter((path) => baseName(path) === 'pack.mcmeta')
    .map((path) => path.replace(/pack\.mcmeta$/, ''));
  return folders
    .filter((folder) => paths.some((path) => path.startsWith(`${folder}data/`)))
    .map((folder) => folder || '/');
}
