import { expect, test } from 'vitest';
import { groupByCause } from '../../../src/ui/problems/causes';

test('problems that differ only in their details share a cause, gravest first', () => {
  const causes = groupByCause([
    { severity: 'notice', message: 'no look for create:cogwheel' },
    { severity: 'notice', message: 'no look for ae2:cable' },
    { severity: 'error', message: 'damaged data (invalid distance)' },
    { severity: 'error', message: 'damaged data (invalid code)' },
    ...Array.from({ length: 5000 }, (_, i) => ({
      severity: 'error',
      message: `palette index ${i + 16} is past the 16 entries in r.${-i}.0.mca`,
    })),
  ]);
  expect(causes.map(({ summary, problems }) => [summary, problems.length])).toEqual([
    ['palette index … is past the 16 entries in …', 5000],
    ['damaged data (…)', 2],
    ['no look for …', 2],
  ]);
});

test('the chunks of a cause are listed by place', () => {
  const chunks = [[3, 2], [-1, 5], undefined, [3, -10]];
  const [{ problems }] = groupByCause(chunks.map((chunk) => ({ severity: 'error', message: 'cut off', chunk })));
  expect(problems.map(({ chunk }) => chunk)).toEqual([undefined, [-1, 5], [3, -10], [3, 2]]);
});
