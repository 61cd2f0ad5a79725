import { spawn } from 'node:child_process';
import { LIVE_FOLDER, LIVE_OFFER } from '../../store/format/routes';
import { builtFile } from '../built-file';
import { type Command, UsageError } from '../command';
import { findGameJar } from '../game-jar';
import { GAME_FOLDER, gameRoute } from '../game-route';
import { inputAt } from '../input';
import { OfferedTree } from '../server/offered-tree';
import { type Route, startServer } from '../server/server';
import { siteRoute } from '../server/site-route';
import { treeRoute } from '../server/tree-route';

/** The same port each time keeps the browser's settings and cache, which belong to an origin. */
const USUAL_PORT = 25580;
const SPARE_PORTS = 20;

export const serve: Command = {
  summary: 'Serves the viewer, with PATH open if given, and prints its URL.',
  operands: ['[PATH]'],
  options: {
    port: { value: 'N', help: `Otherwise ${USUAL_PORT}, or the next that is free. 0 takes any` },
    host: { value: 'H', help: 'Otherwise 127.0.0.1. With any other address, the URL holds a random token' },
    'no-open': { help: 'Do not open a browser' },
  },
  async run({ operands: [path], options }, terminal) {
    const ports = portsToTry(options.port);
    const routes: Route[] = [];
    const offers: Record<string, string> = {};
    if (path !== undefined) {
      const input = await inputAt(path);
      const tree = await OfferedTree.open(input);
      terminal.problems(tree.problems);
      routes.push(treeRoute(`files/${input.name}/`, tree));
      offers['lodescope-open'] = `files/${encodeURIComponent(input.name)}/`;
      const live = await (await import('../follow/follow')).follow(input, terminal);
      if (live) {
        routes.push(live);
        offers[LIVE_OFFER] = LIVE_FOLDER;
      }
    }
    const jar = options.host === undefined ? await findGameJar() : undefined;
    if (jar) {
      routes.push(gameRoute(jar));
      offers['lodescope-game'] = GAME_FOLDER;
    }
    routes.push(await siteRoute(builtFile('site'), offers));
    const { url, otherUrls, hasToken } = await startServer({ host: options.host ?? '127.0.0.1', ports, routes });
    terminal.line(url);
    for (const other of otherUrls) terminal.message(`Also at ${other}`);
    terminal.message(`Lodescope is running. ${hasToken ? 'Anyone with that URL can see it. ' : ''}Ctrl+C stops it.`);
    if (!('no-open' in options)) openBrowser(url);
  },
};

function portsToTry(given: string | undefined): number[] {
  if (given === undefined) return [...Array.from({ length: SPARE_PORTS }, (_, i) => USUAL_PORT + i), 0];
  if (/^\d+$/.test(given) && Number(given) <= 65535) return [Number(given)];
  throw new UsageError(`--port must be a number from 0 to 65535, not "${given}".`);
}

function openBrowser(url: string): void {
  const openers: Record<string, string[]> = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] };
  const hasScreen = process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  const [opener, ...args] = openers[process.platform] ?? (hasScreen ? ['xdg-open'] : []);
  if (!opener) return;
  // The URL is printed, so no harm is done where there is no opener.
  spawn(opener, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
