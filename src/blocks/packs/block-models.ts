import type { JsonObject } from '../../files/json-values';
import type { BlockState } from '../../voxel/state';
import { withNamespace } from '../../voxel/state';
import { bakeElements, type Element, type ElementFace } from '../bake';
import type { Model, ModelQuad, Texture, Tint } from '../look';
import { tintOf } from '../tint';
import { type Asset, AssetError, type Assets, assetPath, blaming, readAssetJson } from './assets';
import { type ModelChoice, partsOf } from './block-states';
import { cached } from './cached';
import { type FullModel, ModelFiles, spriteOf } from './model-files';
import { blockNames } from './old-names';
import { resolveOverlays } from './overlays';
import type { PackTextures } from './textures';

/** What packs give a state: its models, or failing that a texture that suits it. */
interface Found {
  models?: Model[];
  texture?: Texture;
}

/** The quads are absent when the model cannot be used and nobody is to blame. */
interface Baked {
  quads?: ModelQuad[];
  texture?: Texture;
}

const MAX_QUADS = 8192;

export class BlockModels {
  private readonly files: ModelFiles;
  private readonly definitions = new Map<string, Promise<JsonObject>>();
  private readonly baked = new Map<string, Promise<Baked>>();
  private readonly composites = new Map<string, Texture>();

  constructor(
    private readonly assets: Assets,
    private readonly textures: PackTextures,
    /** Without the game's jar, packs are expected to name files that are not there. */
    private readonly hasGame: boolean,
    private readonly warn: (error: AssetError) => void,
  ) {
    this.files = new ModelFiles(assets);
  }

  /** From the strongest pack that has a working model for the state. */
  async find(state: BlockState): Promise<Found> {
    let texture: Texture | undefined;
    for (const asset of this.assets.all(blockNames(state).map((name) => assetPath('blockstates', name)))) {
      const found = await blaming(asset, () => this.fromDefinition(asset, state)).catch(this.warn);
      if (found?.models) return found;
      texture ??= found?.texture;
    }
    return { texture };
  }

  private async fromDefinition(asset: Asset, state: BlockState): Promise<Found> {
    const definition = await cached(this.definitions, asset.folder.root + asset.folder.describe(asset.path), () =>
      readAssetJson(asset),
    );
    const parts = partsOf(definition, state.properties);
    // Until 1.13 a model's name left out its folder, and the game's own blocks had other names and properties.
    const isOld = parts.some(([{ model }]) => !model.includes('/') && !this.files.find(model));
    if (parts.length === 0 || (isOld && state.name.startsWith('minecraft:'))) return {};
    const tint = tintOf(state);
    const baked = await Promise.all(parts.map((part) => Promise.all(part.map((choice) => this.bake(choice, tint)))));
    const all = baked.flat();
    if (all.some(({ quads }) => !quads) || all.every(({ quads }) => quads?.length === 0)) {
      return { texture: all.find(({ texture }) => texture)?.texture };
    }
    // One draw picks for all parts, as in the game, so the models do not multiply.
    const longest = parts.reduce((a, b) => (b.length > a.length ? b : a));
    const models = longest.map(({ weight }, index) => {
      const quads = baked.flatMap((choices) => choices[index % choices.length].quads ?? []);
      if (quads.length > MAX_QUADS) throw new Error(`one state has more than ${MAX_QUADS} faces`);
      return { weight, quads: parts.length > 1 ? resolveOverlays(quads, this.composites) : quads };
    });
    return { models };
  }

  private bake(choice: ModelChoice, tint: Tint): Promise<Baked> {
    return cached(this.baked, JSON.stringify([choice, tint]), async () => {
      const inFolder = withNamespace(choice.model).replace(':', ':block/');
      const isInFolder = !this.files.find(choice.model) && (!choice.model.includes('/') || this.files.find(inFolder));
      const resolved = await this.files.resolve(isInFolder ? inFolder : choice.model);
      const model = {
        ...resolved,
        textures: new Map([...resolved.textures, ...Object.entries(choice.textures ?? {})]),
      };
      const { missing } = model;
      if (missing) this.blame(missing.namedBy, `the model ${missing.id} is in no pack`, missing.id);
      const textures = await this.texturesOf(model);
      const isUsable = textures && (model.elements.length > 0 || !missing);
      if (!isUsable || model.elements.length === 0)
        return { quads: isUsable ? [] : undefined, texture: await this.mainTexture(model) };
      const quads = bakeElements(withoutBareFaces(model.elements, textures), choice, (face) => ({
        texture: textures.get(face.texture) as Texture,
        tint: (face.tintindex ?? -1) < 0 ? null : tint,
      }));
      return { quads: resolveOverlays(quads, this.composites) };
    });
  }

  /** By the variables that faces name. Undefined when an image is missing. */
  private async texturesOf(model: FullModel): Promise<Map<string, Texture> | undefined> {
    const variables = new Set(model.elements.flatMap(({ faces }) => Object.values(faces).map((face) => face.texture)));
    const textures = new Map<string, Texture>();
    for (const variable of variables) {
      const sprite = spriteOf(model, variable);
      if (!sprite) continue;
      const texture = await this.textures.get(sprite.id, sprite.isTranslucent ? 'translucent' : 'block');
      if (!texture) {
        if (!this.textures.has(sprite.id)) this.blame(model.file, `the texture ${sprite.id} is in no pack`, sprite.id);
        return undefined;
      }
      textures.set(variable, texture);
    }
    if (variables.size > 0 && textures.size === 0) return this.blame(model.file, 'no face has a texture');
    return textures;
  }

  private async mainTexture(model: FullModel): Promise<Texture | undefined> {
    for (const variable of ['particle', ...model.textures.keys()]) {
      const sprite = spriteOf(model, variable);
      const texture = sprite && (await this.textures.get(sprite.id, 'block'));
      if (texture) return texture;
    }
    return undefined;
  }

  /** Without a file, the fault is that of the block-state file being read. */
  private blame(file: string | null, cause: string, missingId = ''): undefined {
    if (!this.hasGame && missingId.startsWith('minecraft:')) return;
    if (file === null) throw new Error(cause);
    this.warn(new AssetError(file, cause));
  }
}

/** Modelling tools leave hidden faces with a variable that leads nowhere. */
function withoutBareFaces(elements: readonly Element[], textures: Map<string, Texture>): Element[] {
  const isTextured = ([, face]: [string, ElementFace]): boolean => textures.has(face.texture);
  return elements.map((element) => ({
    ...element,
    faces: Object.fromEntries(Object.entries(element.faces).filter(isTextured)),
  }));
}
