// What Windows does differently, played by mocks.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { Server } from 'node:http';
import { join } from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { writeWhole } from '../../src/cli/bundles/files';
import { DiskTree } from '../../src/cli/disk-tree';
import { networkAddresses } from '../../src/cli/server/network-addresses';
import { startServer } from '../../src/cli/server/server';
import { folderOfFiles } from '../support/files';

vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));
vi.mock('node:fs/promises', async (importOriginal) => {
  const fs = await importOriginal();
  // Under OneDrive every entry is a reparse point.
  const asLink = (entry) => (entry.name ? Object.assign(entry, { isSymbolicLink: () => true }) : entry);
  return { ...fs, rename: vi.fn(fs.rename), readdir: async (...args) => (await fs.readdir(...args)).map(asLink) };
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.mocked(rename).mockReset();
});

const failure = (code) => Object.assign(new Error(code), { code });

test('a world under OneDrive is no link', async () => {
  const path = folderOfFiles({ 'level.dat': 'x', 'region/r.0.0.mca': 'x' });
  const tree = new DiskTree({ kind: 'disk', path, followLinks: false });
  expect((await tree.list()).map((file) => file.path)).toEqual(['level.dat', 'region/r.0.0.mca']);
  expect([...tree.skipped]).toEqual([]);
});

test('a write waits for a virus scanner, but not for ever', async () => {
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  const folder = folderOfFiles({ a: 'old' });
  vi.mocked(rename).mockRejectedValueOnce(failure('EPERM')).mockRejectedValueOnce(failure('EBUSY'));
  await writeWhole(join(folder, 'a'), 'new');
  vi.mocked(rename).mockRejectedValue(failure('EPERM'));
  await expect(writeWhole(join(folder, 'a'), 'never')).rejects.toThrow('EPERM');
  expect([readdirSync(folder), readFileSync(join(folder, 'a'), 'utf8')]).toEqual([['a'], 'new']);
});

test('a reserved port is passed over, or named if it was asked for', async () => {
  const { listen } = Server.prototype;
  vi.spyOn(Server.prototype, 'listen').mockImplementation(function (port, host) {
    if (port === 0) return listen.call(this, port, host);
    process.nextTick(() => this.emit('error', failure('EACCES')));
    return this;
  });
  const start = (...ports) => startServer({ host: '127.0.0.1', ports, routes: [] });
  const server = await start(25580, 0);
  onTestFinished(server.close);
  expect((await fetch(server.url)).status).toBe(404);
  await expect(start(25580)).rejects.toThrow('Port 25580 is reserved by the system. Choose another with --port.');
});

test("the local network's address comes before those of WSL and a VPN", () => {
  const at = (address, netmask = '255.255.255.0') => [{ address, netmask, family: 'IPv4', internal: false }];
  const adapters = {
    'Ethernet 2': at('169.254.3.4'),
    'vEthernet (WSL)': at('172.29.16.1'),
    Office: at('10.8.0.2', '255.255.255.255'),
    'VirtualBox Host-Only Network': at('192.168.56.1'),
    'Wi-Fi': at('10.0.0.7'),
  };
  expect(networkAddresses(adapters)).toEqual(['10.0.0.7', '172.29.16.1', '10.8.0.2', '192.168.56.1', '169.254.3.4']);
  expect(networkAddresses({})).toEqual(['127.0.0.1']);
});

test.skipIf(!existsSync('.git'))('a checkout with core.autocrlf keeps LF', () => {
  const checkedOut = execFileSync('git', ['-c', 'core.autocrlf=true', 'cat-file', '--filters', 'HEAD:package.json']);
  expect(String(checkedOut)).toMatch(/^\{\n[^\r]+$/);
});
