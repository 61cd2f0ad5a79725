import { expect, test } from 'vitest';
import { guessedBlockProblem } from '../../src/blocks/guessed-problem';
import { ProblemLog } from '../../src/viewer/problem-log';

test('unknown blocks make one problem a mod, which lists them', () => {
  const published = [];
  const log = new ProblemLog((problems) => published.push(problems));
  log.add('look', ['trees:log[axis=y]', 'ores:tin', 'trees:log[axis=x]'].map(guessedBlockProblem));
  log.add('look', ['trees:leaves'].map(guessedBlockProblem));
  log.add('look', ['ores:tin'].map(guessedBlockProblem));
  expect(published).toHaveLength(2);
  expect(published[1]).toMatchObject([
    { message: expect.stringContaining('“trees”'), blocks: ['trees:leaves', 'trees:log'] },
    { message: expect.stringContaining('“ores”'), blocks: ['ores:tin'] },
  ]);
});
