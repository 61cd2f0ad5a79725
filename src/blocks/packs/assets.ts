import type { JsonObject } from '../../files/json-values';
import { messageOf } from '../../voxel/problem';
import { withNamespace } from '../../voxel/state';
import type { Folder } from './pack';

export interface Asset {
  folder: Folder;
  path: string;
}

/** A fault in one file of a pack. */
export class AssetError extends Error {
  constructor(
    readonly file: string,
    cause: string,
  ) {
    super(cause);
  }
}

/** Runs `work`, and blames this file for any failure that names no other. */
export async function blaming<T>({ folder, path }: Asset, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof AssetError ? error : new AssetError(folder.describe(path), messageOf(error));
  }
}

export function readAssetJson(asset: Asset): Promise<JsonObject> {
  return blaming(asset, () => asset.folder.json(asset.path));
}

/** Where the resource `namespace:name` of a kind lies in a pack. */
export function assetPath(kind: 'blockstates' | 'models' | 'textures', id: string): string {
  const [namespace, name] = withNamespace(id).split(':');
  return `assets/${namespace}/${kind}/${name}.${kind === 'textures' ? 'png' : 'json'}`;
}

/** The files of all packs as one, the strongest pack first. */
export class Assets {
  constructor(private readonly folders: readonly Folder[]) {}

  /** Each pack's copy of a file that has gone by several names. The order of packs counts before that of names. */
  *all(paths: readonly string[]): Generator<Asset, undefined> {
    for (const folder of this.folders) {
      const path = paths.find((candidate) => folder.has(candidate));
      if (path) yield { folder, path };
    }
  }

  find(paths: readonly string[]): Asset | undefined {
    return this.all(paths).next().value;
  }
}
