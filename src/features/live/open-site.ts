import { download } from '../../files/download';
import { decodeText } from '../../files/text';
import { type Manifest, parseManifest, regionsOf, type SiteDimension } from '../../store/format/manifest';
import { SiteClient } from '../../store/remote/site-client';
import type { RemoteTerrain } from '../../viewer/saves';
import type { Viewer } from '../../viewer/viewer';
import { RADIANS } from '../../voxel/camera';
import { messageOf } from '../../voxel/problem';
import type { World } from '../../world/world';
import { contentOf } from './content';
import { overviewOf } from './overview';

const WIDEST_VOXEL_PIXELS = 4;

async function fetchManifest(url: URL, signal: AbortSignal): Promise<Manifest> {
  const read = async (response: Response): Promise<ArrayBuffer | number> =>
    response.ok ? response.arrayBuffer() : response.status;
  // It is the one file that a rebuild replaces.
  const answer = await download(url, { cache: 'no-cache', signal }, read).catch(() => null);
  try {
    if (answer === null) throw new Error('could not be reached');
    if (typeof answer === 'number') throw new Error(`could not be read: the host answered ${answer}`);
    return parseManifest(decodeText(new Uint8Array(answer)));
  } catch (error) {
    throw new Error(`${url} ${messageOf(error)}.`);
  }
}

function worldOf({ name, version, spawn, dimensions }: Manifest): World {
  return {
    name,
    version,
    spawn,
    dimensions: dimensions.map((dimension) => ({
      id: dimension.id,
      regions: regionsOf(dimension).map((region) => ({ ...region, size: 1 })),
    })),
    format: 'site',
    dataVersion: null,
    root: '',
    lastPlayed: null,
    icon: null,
    player: null,
  };
}

/** Shows what `lodescope build` wrote. */
export async function openSite(viewer: Viewer, address: string, signal: AbortSignal): Promise<void> {
  const url = new URL(address, location.href);
  const manifest = await fetchManifest(url, signal);
  const find = (id: string): SiteDimension => manifest.dimensions.find((each) => each.id === id) as SiteDimension;
  const remote: RemoteTerrain = {
    isAll: true,
    connect: async (id) => contentOf(new SiteClient(url, find(id)), id),
    startCamera(id, focus) {
      const { viewDistance, detail, fov } = viewer.settings.getState();
      const pixelsPerBlock = viewer.canvas.clientHeight / 2 / Math.tan((fov * RADIANS) / 2);
      const sight = { range: viewDistance * 16, detailDistance: (pixelsPerBlock * detail) / WIDEST_VOXEL_PIXELS };
      return overviewOf(regionsOf(find(id)), find(id).chunks, focus, sight);
    },
  };
  signal.throwIfAborted();
  viewer.progress.setTask(null);
  await viewer.saves.open({ world: worldOf(manifest), files: { kind: 'files', files: [] }, remote }, []);
}
