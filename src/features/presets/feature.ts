import type { Feature } from '../../viewer/feature';
import type { Input } from '../../viewer/opener';
import type { Viewer } from '../../viewer/viewer';
import { Observable } from '../../voxel/observable';
import type { Problem } from '../../voxel/problem';
import { formatStored, type NamedPreset, parseStored, STORAGE_KEY, type StoredSettings } from './stored-settings';

const OWN_NAME = /(^|\/)circular[-_ ]?rendering[^/]*\.(json|txt)$/i;
const MAX_FILE_BYTES = 2 ** 20;

interface PresetsState {
  presets: NamedPreset[];
  canStore: boolean;
}

/** Keeps the settings and the user's named presets across visits, and takes `circular-rendering.json`. */
export default class Presets implements Feature {
  readonly state: Observable<PresetsState>;

  constructor(private readonly viewer: Viewer) {
    const { settings, presets } = this.load() ?? parseStored(null);
    this.state = new Observable<PresetsState>({ presets, canStore: true });
    if (!viewer.host.mayStore) return;
    viewer.settings.change(settings);
    viewer.settings.subscribe(() => this.store(this.current()));
  }

  save(name: string): void {
    const others = this.current().filter((preset) => preset.name !== name);
    this.store(
      [...others, { name, settings: this.viewer.settings.getState() }].sort((a, b) => a.name.localeCompare(b.name)),
    );
  }

  remove(name: string): void {
    this.store(this.current().filter((preset) => preset.name !== name));
  }

  /** A game folder's own copy is not applied: dropping a world should not change how it is drawn. */
  async take({ tree, worlds }: Input): Promise<Problem[] | null> {
    if (tree.kind !== 'files') return null;
    const isLoose = (path: string): boolean => !path.includes('/');
    const named = tree.files.filter(({ path }) => OWN_NAME.test(path) && (worlds.length === 0 || isLoose(path)));
    if (named.length > 0) return this.import(named[0].file, true);
    const [only] = tree.files;
    return tree.files.length === 1 && /\.json$/i.test(only.path) ? this.import(only.file, false) : null;
  }

  /** Unless `isMeant`, a file without the mod's keys is somebody else's, and the answer is null. */
  async import(file: File, isMeant: boolean): Promise<Problem[] | null> {
    const problem = (message: string): Problem => ({ severity: 'error', message, file: file.name });
    if (file.size > MAX_FILE_BYTES)
      return isMeant ? [problem('It is past the limit of 1 MB for a settings file.')] : null;
    const { readCullingFile } = await import('./culling-file');
    const { settings, isRecognised, errors } = readCullingFile(new Uint8Array(await file.arrayBuffer()));
    if (!isRecognised && !isMeant) return null;
    this.viewer.settings.change(settings);
    return errors.map(problem);
  }

  /** Another tab may have saved one meanwhile. */
  private current(): NamedPreset[] {
    const { presets, canStore } = this.state.getState();
    return (canStore ? this.load()?.presets : null) ?? presets;
  }

  private load(): StoredSettings | null {
    if (!this.viewer.host.mayStore) return null;
    try {
      return parseStored(localStorage.getItem(STORAGE_KEY));
    } catch {
      return null;
    }
  }

  private store(presets: NamedPreset[]): void {
    try {
      localStorage.setItem(STORAGE_KEY, formatStored({ settings: this.viewer.settings.getState(), presets }));
      this.state.update({ presets, canStore: true });
    } catch {
      this.state.update({ presets, canStore: false });
    }
  }
}
