#!/usr/bin/env node
import { run } from './run';
import { Terminal } from './terminal';

// As in `lodescope stats world | head`: the reader has all it wants.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

process.exitCode = await run(process.argv.slice(2), new Terminal(process.stdout, process.stderr));
