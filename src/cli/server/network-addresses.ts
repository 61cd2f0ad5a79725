import { type NetworkInterfaceInfo, networkInterfaces } from 'node:os';

/** Adapters of WSL, containers, virtual machines and VPNs, as Windows, macOS and Linux name them. */
const VIRTUAL_ADAPTER =
  /^(vEthernet|veth|docker|br-|virbr|lxc|lxd|vmnet|vbox|bridge|u?tun|tap|wg|zt|ppp)|virtual|vmware|vpn|tailscale|zerotier|hamachi|wireguard|nordlynx/i;

/** Lower for an address that a neighbour is more likely to reach. */
function rankOf(adapter: string, { address, netmask }: NetworkInterfaceInfo): number {
  // An adapter with no network gives itself such an address.
  if (address.startsWith('169.254.')) return 3;
  if (VIRTUAL_ADAPTER.test(adapter) || netmask === '255.255.255.255') return 2;
  return address.startsWith('192.168.') ? 0 : 1;
}

/** This machine's IPv4 addresses, the likeliest for the local network first. Loopback if it has no other. */
export function networkAddresses(adapters = networkInterfaces()): string[] {
  const ranked = Object.entries(adapters).flatMap(([adapter, infos = []]) =>
    infos
      .filter(({ family, internal }) => family === 'IPv4' && !internal)
      .map((info) => ({ address: info.address, rank: rankOf(adapter, info) })),
  );
  return ranked.length > 0 ? ranked.sort((a, b) => a.rank - b.rank).map(({ address }) => address) : ['127.0.0.1'];
}
