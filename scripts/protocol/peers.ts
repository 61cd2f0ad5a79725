import { installOnDemand } from '../on-demand';

/** Other people's decoders, encoders and captured packets, which recordings are tested and measured against. */
export function requirePeer(name: string): ReturnType<NodeJS.Require> {
  return installOnDemand(
    'minecraft-data@3.119.0',
    'minecraft-protocol@1.68.0',
    'prismarine-chunk@1.41.0',
    'minecraft-packets@1.9.0',
  )(name);
}
