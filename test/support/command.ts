import { run } from '../../src/cli/run';
import { Terminal } from '../../src/cli/terminal';

/** Runs the command in this process. */
export async function lodescope(...args: string[]) {
  const [out, err]: string[][] = [[], []];
  const status = await run(
    args,
    new Terminal({ write: (text) => out.push(text) }, { write: (text) => err.push(text) }),
  );
  return { status, out: out.join(''), err: err.join(''), json: () => JSON.parse(out.join('')) };
}
