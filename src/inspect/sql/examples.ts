import type { TableSummary } from './queries';

export interface Example {
  title: string;
  sql: string;
}

const busiestChunks = (table: string, name: string, where = ''): string =>
  `SELECT dimension, floor(x) >> 4 AS x, floor(z) >> 4 AS z, count(*) AS ${name}
FROM ${table}${where}
GROUP BY 1, 2, 3 ORDER BY ${name} DESC LIMIT 50`;

export const WORLD_EXAMPLES: Example[] = [
  {
    title: 'Fullest chests',
    sql: `SELECT dimension, x, y, z, holder, sum(count) AS items
FROM items
WHERE holder LIKE '%chest%' OR holder LIKE '%barrel' OR holder LIKE '%shulker_box'
GROUP BY dimension, x, y, z ORDER BY items DESC LIMIT 50`,
  },
  { title: 'Chunks with most entities', sql: busiestChunks('entities', 'entities') },
  {
    title: 'Chunks with most hoppers',
    sql: busiestChunks('block_entities', 'hoppers', " WHERE id = 'minecraft:hopper'"),
  },
  {
    title: 'Most lived-in chunks',
    sql: `SELECT dimension, x, z, round(inhabited_ticks / 72000.0, 2) AS hours,
  datetime(saved_at, 'unixepoch') AS saved
FROM chunks ORDER BY inhabited_ticks DESC LIMIT 50`,
  },
  { title: 'Largest chunks', sql: 'SELECT dimension, x, z, bytes FROM chunks ORDER BY bytes DESC LIMIT 50' },
  { title: 'Items by total', sql: 'SELECT id, sum(count) AS total FROM items GROUP BY id ORDER BY total DESC' },
  { title: 'Named entities', sql: 'SELECT dimension, x, y, z, id, name FROM entities WHERE name IS NOT NULL' },
  {
    title: 'Command blocks',
    sql: `SELECT dimension, x, y, z, nbt ->> 'Command' AS command
FROM block_entities WHERE id = 'minecraft:command_block'`,
  },
];

function quotedName(name: string): string {
  return /^[a-z]\w*_\w+$/i.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
}

/** CoreProtect names worlds as Bukkit's folders, and its tables may have any prefix. */
function coreProtectExamples(prefix: string): Example[] {
  const table = (name: string): string => quotedName(prefix + name);
  const history = (source: string, what: string, joins = ''): string =>
    `SELECT datetime(h.time, 'unixepoch') AS time, u.user, ${what},
  h.x, h.y, h.z, w.world, h.rolled_back,
  CASE WHEN w.world GLOB '*_nether' THEN 'minecraft:the_nether'
    WHEN w.world GLOB '*_the_end' THEN 'minecraft:the_end'
    ELSE 'minecraft:overworld' END AS dimension
FROM ${table(source)} h
JOIN ${table('user')} u ON u.id = h.user
JOIN ${table('world')} w ON w.id = h.wid
LEFT JOIN ${table('material_map')} m ON m.id = h.type${joins}
ORDER BY h.rowid DESC LIMIT 1000`;
  const blockAction = "\n  CASE h.action WHEN 0 THEN 'broke' WHEN 1 THEN 'placed' ELSE 'used' END AS action";
  const itemAction = "\n  CASE h.action WHEN 0 THEN 'took' ELSE 'put in' END AS action";
  // Action 3 is a kill, and names that begin with # are natural causes.
  const byPlayers = "\nWHERE h.action < 3 AND u.user NOT LIKE '#%'";
  return [
    { title: 'Block history', sql: history('block', `${blockAction}, m.material AS block`, byPlayers) },
    { title: 'Container history', sql: history('container', `${itemAction}, h.amount, m.material AS item`) },
    {
      title: 'Changes by user',
      sql: `SELECT u.user, sum(h.action = 0) AS broken, sum(h.action = 1) AS placed
FROM ${table('block')} h JOIN ${table('user')} u ON u.id = h.user
GROUP BY 1 ORDER BY broken + placed DESC`,
    },
  ];
}

function rowsOfTable(name: string): Example {
  return { title: `Rows of ${name}`, sql: `SELECT * FROM ${quotedName(name)} LIMIT 200` };
}

/** For a user's own database. */
export function examplesFor(tables: readonly TableSummary[]): Example[] {
  const names = tables.map(({ name }) => name);
  const prefix = names.find((name) => name.endsWith('material_map'))?.replace(/material_map$/, '');
  const isCoreProtect =
    prefix !== undefined && ['block', 'user', 'world'].every((name) => names.includes(prefix + name));
  return [...(isCoreProtect ? coreProtectExamples(prefix) : []), ...names.map(rowsOfTable)];
}
