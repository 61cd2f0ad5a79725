import type { Problem } from '../voxel/problem';
import { parseState } from '../voxel/state';

const MESSAGES: Record<string, string> = {
  minecraft:
    'Some of the game’s blocks are not known, so their looks are guessed from their names. The game’s jar has them.',
  legacy: 'Some blocks have no known name, so they are drawn as plain cubes. A mapping can give each a look.',
};

/** The message is the same for every block of a mod, so that they make one problem. */
export function guessedBlockProblem(state: string): Problem {
  const { name } = parseState(state);
  const mod = name.slice(0, name.indexOf(':'));
  const message = Object.hasOwn(MESSAGES, mod)
    ? MESSAGES[mod]
    : `Blocks of the mod “${mod}” are not known, so their looks are guessed from their names. Its jar has them.`;
  return { severity: 'notice', message, blocks: [name] };
}
