import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf } from '../../voxel/problem';
import { admit, HttpError, isLoopbackName } from './guard';
import { networkAddresses } from './network-addresses';

export interface Exchange {
  /** Decoded, without the token and the first slash. */
  path: string;
  request: IncomingMessage;
  response: ServerResponse;
}

/** Answers, or resolves to false for the next route to try. Routes are private to the page and its command. */
export type Route = (exchange: Exchange) => Promise<boolean>;

interface RunningServer {
  url: string;
  /** The same server on this machine's other networks. */
  otherUrls: string[];
  hasToken: boolean;
  close(): void;
}

const SAFETY_HEADERS = {
  'x-content-type-options': 'nosniff',
  'cross-origin-resource-policy': 'same-origin',
  // The page's address holds the token.
  'referrer-policy': 'same-origin',
};

/** Windows reserves whole ranges of ports for Hyper-V and WSL, and Unix the low ones for root. */
const PORT_REFUSALS: Record<string, string | undefined> = { EADDRINUSE: 'in use', EACCES: 'reserved by the system' };

/** Listens on the first of `ports` that is free. The token starts each path, so the page needs no code for it. */
export async function startServer(options: { host: string; ports: number[]; routes: Route[] }): Promise<RunningServer> {
  const host = options.host.replace(/^\[(.*)\]$/, '$1');
  const hostname = host.includes(':') ? `[${host}]` : host;
  const token = isLoopbackName(hostname) ? null : randomBytes(16).toString('hex');
  const server = createServer((request, response) => void answer(request, response, token, options.routes));
  await listen(server, host, options.ports);
  const { address, port } = server.address() as AddressInfo;
  const names = address === '0.0.0.0' || address === '::' ? networkAddresses() : [hostname];
  const [url, ...otherUrls] = names.map((name) => `http://${name}:${port}/${token ? `${token}/` : ''}`);
  return {
    url,
    otherUrls,
    hasToken: token !== null,
    close: () => server.close().closeAllConnections(),
  };
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  token: string | null,
  routes: Route[],
): Promise<void> {
  for (const [name, value] of Object.entries(SAFETY_HEADERS)) response.setHeader(name, value);
  try {
    const path = admit(request.url ?? '', request.headers, token);
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.setHeader('allow', 'GET, HEAD');
      throw new HttpError(405, 'This server is read-only.');
    }
    for (const route of routes) if (await route({ path, request, response })) return;
    throw new HttpError(404, 'Not found.');
  } catch (error) {
    if (response.headersSent) return void response.destroy();
    // Other errors may name paths on this machine.
    const { status, message } = error instanceof HttpError ? error : new HttpError(500, 'That could not be read.');
    response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${message}\n`);
  }
}

async function listen(server: Server, host: string, [port, ...others]: number[]): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const refusal = PORT_REFUSALS[(error as NodeJS.ErrnoException).code ?? ''];
    if (refusal && others.length > 0) return listen(server, host, others);
    if (refusal) throw new Error(`Port ${port} is ${refusal}. Choose another with --port.`);
    throw new Error(`Cannot listen on ${host}, port ${port}: ${messageOf(error)}`);
  }
}
