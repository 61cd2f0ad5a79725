import { DiskTree } from './disk-tree';
import type { Route } from './server/server';
import { treeRoute } from './server/tree-route';

export const GAME_FOLDER = 'game/';

/** The game is its owner's alone, so a request from another computer, or through a proxy, finds nothing here. */
export function gameRoute(jarPath: string): Route {
  const route = treeRoute(GAME_FOLDER, new DiskTree({ kind: 'disk', path: jarPath, followLinks: true }));
  return async (exchange) => {
    const { socket, headers } = exchange.request;
    const isLoopback = /^(::1$|(::ffff:)?127\.)/.test(socket.remoteAddress ?? '');
    const isProxied = Object.keys(headers).some((name) => /forwarded|^via$|^x-real-ip$/.test(name));
    return isLoopback && !isProxied && route(exchange);
  };
}
