import { expect, test } from 'vitest';
import { examplesFor } from '../../src/inspect/sql/examples';
import { pinsOf } from '../../src/inspect/sql/pins';
import { lodescope } from '../support/command';
import { corpusPath, hasCorpus } from '../support/corpus';

test.skipIf(!hasCorpus)("CoreProtect's block history becomes pins", async () => {
  const names = ['co_block', 'co_user', 'co_world', 'co_material_map'];
  const [history, ...others] = examplesFor(names.map((name) => ({ name, columns: [] })));
  const query = async (sql) =>
    (await lodescope('sql', corpusPath('worlds/coreprotect-sqlite/database.db'), sql, '--json')).json();
  expect(await query('SELECT count(*) AS n FROM co_block')).toEqual([{ n: 9203 }]);
  for (const { sql } of others) expect((await query(sql)).length).toBeGreaterThan(0);
  const rows = await query(history.sql);
  const pins = pinsOf(Object.keys(rows[0]), rows.map(Object.values));
  expect(pins.filter(Boolean)).toHaveLength(982);
  expect(pins[0]).toMatchObject({
    dimension: 'minecraft:overworld',
    x: rows[0].x,
    y: rows[0].y,
    label: expect.stringContaining('player'),
  });
});
