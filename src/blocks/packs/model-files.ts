import { flagOf, type JsonObject, objectOf } from '../../files/json-values';
import { withNamespace } from '../../voxel/state';
import type { Element } from '../bake';
import { type Asset, AssetError, type Assets, assetPath, blaming } from './assets';
import { BASE_MODELS } from './base-models';
import { cached } from './cached';
import { readElements } from './elements';

interface ModelFile {
  /** Null for one of our base models. */
  file: string | null;
  parent: string | null;
  textures: JsonObject;
  elements: Element[] | undefined;
  isTranslucent: boolean;
}

/** A model with all that it inherits. */
export interface FullModel {
  /** The file that it starts from. */
  file: string | null;
  elements: readonly Element[];
  textures: ReadonlyMap<string, unknown>;
  isTranslucent: boolean;
  /** The model or parent that no pack has, and the file that names it. */
  missing?: { id: string; namedBy: string | null };
}

interface Sprite {
  id: string;
  isTranslucent: boolean;
}

const MAX_PARENTS = 64;

function readModel(json: JsonObject, file: string | null): ModelFile {
  const { parent, textures, elements, render_type } = json;
  return {
    file,
    parent: typeof parent === 'string' && parent !== '' && !parent.includes('builtin/') ? withNamespace(parent) : null,
    textures: objectOf(textures),
    elements: elements === undefined ? undefined : readElements(elements),
    isTranslucent: String(render_type).endsWith('translucent'),
  };
}

export class ModelFiles {
  private readonly files = new Map<string, Promise<ModelFile | undefined>>();

  constructor(private readonly assets: Assets) {}

  find(id: string): Asset | undefined {
    return this.assets.find([assetPath('models', id)]);
  }

  async resolve(id: string): Promise<FullModel> {
    const chain: ModelFile[] = [];
    let missing: FullModel['missing'];
    for (let next: string | null = withNamespace(id); next && !missing; ) {
      const model: ModelFile | undefined = await this.load(next);
      if (!model) missing = { id: next, namedBy: chain.at(-1)?.file ?? null };
      else if (chain.includes(model)) throw loopError(chain.slice(chain.indexOf(model)));
      else if (chain.push(model) > MAX_PARENTS)
        throw new AssetError(`${chain[0].file}`, `it has over ${MAX_PARENTS} parents`);
      next = model?.parent ?? null;
    }
    return {
      file: chain[0]?.file ?? null,
      elements: chain.find(({ elements }) => elements?.length)?.elements ?? [],
      textures: new Map(chain.toReversed().flatMap(({ textures }) => Object.entries(textures))),
      isTranslucent: chain.some(({ isTranslucent }) => isTranslucent),
      missing,
    };
  }

  private load(id: string): Promise<ModelFile | undefined> {
    return cached(this.files, id, async () => {
      const asset = this.find(id);
      if (!asset) return BASE_MODELS.has(id) ? readModel(objectOf(BASE_MODELS.get(id)), null) : undefined;
      const { folder, path } = asset;
      return blaming(asset, async () => readModel(await folder.json(path), folder.describe(path)));
    });
  }
}

/** Blames the same file from wherever the loop was entered, so that it is reported once. */
function loopError(loop: ModelFile[]): AssetError {
  return new AssetError(`${loop.map(({ file }) => file).sort()[0]}`, 'its parents form a loop');
}

/** Follows a face's texture variable to an image. Undefined when it leads nowhere. */
export function spriteOf({ textures, isTranslucent }: FullModel, variable: string): Sprite | undefined {
  let value = textures.get(variable.replace(/^#/, ''));
  for (let steps = 0; steps <= textures.size; steps++) {
    const { sprite = value, force_translucent } = objectOf(value);
    if (typeof sprite !== 'string') break;
    if (!sprite.startsWith('#')) {
      return { id: withNamespace(sprite), isTranslucent: flagOf(force_translucent) || isTranslucent };
    }
    value = textures.get(sprite.slice(1));
  }
  return undefined;
}
