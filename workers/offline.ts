// The service worker. It imports nothing: vite.config.ts writes it out after these two constants.
declare const RELEASE: string;
declare const FILES: string[];

interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
/** Copies of the site under other paths of the same host keep their own. */
const PREFIX = `lodescope ${scope} `;
const CACHE = PREFIX + RELEASE;
/** After this a network that neither answers nor fails counts as absent. */
const PATIENCE_MS = 4000;
const addresses = new Set(FILES.map((path) => new URL(path, scope).href));

async function install(): Promise<void> {
  const requests = FILES.map(
    (path) => new Request(path, { cache: path.startsWith('assets/') ? 'default' : 'no-cache' }),
  );
  await (await caches.open(CACHE)).addAll([new Request(scope, { cache: 'no-cache' }), ...requests]);
  await worker.skipWaiting();
}

async function activate(): Promise<void> {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

function kept(address: string): Promise<Response | undefined> {
  return caches.match(address, { cacheName: CACHE, ignoreVary: true }).catch(() => undefined);
}

/** The network first, so that a new release is used from its first visit. */
async function page(request: Request): Promise<Response> {
  const fetched = fetch(request);
  const late = new Promise<null>((resolve) => setTimeout(resolve, PATIENCE_MS, null));
  const response = await Promise.race([fetched.catch(() => null), late]);
  return response && response.status < 500 ? response : ((await kept(scope)) ?? fetched);
}

worker.addEventListener('install', (event) => event.waitUntil(install()));
worker.addEventListener('activate', (event) => event.waitUntil(activate()));
worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/, '');
  if (request.method !== 'GET') return;
  if (request.mode === 'navigate' && [scope, `${scope}index.html`].includes(address)) event.respondWith(page(request));
  else if (addresses.has(address)) event.respondWith(kept(address).then((response) => response ?? fetch(request)));
});
