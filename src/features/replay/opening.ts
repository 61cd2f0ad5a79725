import { sampleWorld } from '../../formats/registry';
import { precompileEntities } from '../../render/entities/precompile';
import type { Input } from '../../viewer/opener';
import type { OpenSave } from '../../viewer/saves';
import type { Choice } from '../../viewer/state';
import type { Viewer } from '../../viewer/viewer';
import type { Observable } from '../../voxel/observable';
import { RECORDINGS_FOLDER } from '../../world/find-recordings';
import type { RecordingDetails, RecordingLocation } from '../../world/recording';
import { timeText } from '../../world/time-text';
import { hasFiles, NO_FILES } from '../../world/world';
import { Playback } from './playback';
import { WorkerLink } from './worker-link';

/** The parts of the feature that opening needs. */
interface Replays {
  viewer: Viewer;
  state: Observable<{ playback: Playback | null }>;
}

/** Of a longer list, the older ones are shown by name alone. */
const MAX_DESCRIBED = 200;

/** Runs `open` with a new worker, which ends unless a playback takes it over. */
async function withWorker(
  { viewer }: Replays,
  label: string,
  open: (link: WorkerLink) => Promise<void>,
): Promise<void> {
  const link = new WorkerLink(viewer);
  viewer.progress.setTask(label);
  if (viewer.frames.renderer) precompileEntities(viewer.frames.renderer.three);
  try {
    await open(link);
  } catch (error) {
    link.close();
    throw error;
  } finally {
    viewer.progress.setTask(null);
  }
}

async function play(
  feature: Replays,
  link: WorkerLink,
  location: RecordingLocation,
  pickSave: (details: RecordingDetails) => OpenSave | null,
): Promise<Playback> {
  const { viewer } = feature;
  const overview = await link.call((worker) => worker.open(location));
  const save = pickSave(overview.details);
  viewer.saves.state.update({ open: save });
  viewer.terrain.setLook({
    world: save && hasFiles(save.files) ? { tree: save.files, root: save.world.root } : null,
  });
  const playback = new Playback(viewer, link, location, overview, () => feature.state.update({ playback: null }));
  await playback.start();
  feature.state.update({ playback });
  return playback;
}

function openOne(
  feature: Replays,
  { worlds }: Input,
  location: RecordingLocation,
  signal?: AbortSignal,
): Promise<void> {
  const saves = worlds.map(({ world, tree }): OpenSave => ({ world, files: tree }));
  const { open } = feature.viewer.saves.state.getState();
  // Any world given with it, or else one with the name of the world that it was recorded in.
  const pickSave = ({ worldNames }: RecordingDetails): OpenSave | null =>
    saves.length === 1
      ? saves[0]
      : ([...saves, open].find((save) => save && worldNames.includes(save.world.name)) ?? null);
  return withWorker(feature, `Opening ${location.name}`, async (link) => {
    signal?.addEventListener('abort', () => link.close());
    await play(feature, link, location, pickSave);
  });
}

function choiceOf({ name: path, modified }: RecordingLocation, details: RecordingDetails | null | undefined): Choice {
  const folders = path.split('/');
  const name = folders.pop() ?? path;
  const length = details?.durationMs ? `${timeText(details.durationMs)} recording` : 'Recording';
  const detail = [length, details?.gameVersion, folders.slice(-2).join('/')].filter(Boolean).join(' · ');
  return { name, detail, date: details?.date ?? modified, icon: null };
}

export async function openRecordings(feature: Replays, input: Input, recordings: RecordingLocation[]): Promise<void> {
  const { viewer } = feature;
  const { worlds, signal } = input;
  // A recording in the game's own folder came along with its world, and may not be what the user wants.
  const isPlainlyMeant = worlds.length === 0 || (worlds.length === 1 && !RECORDINGS_FOLDER.test(recordings[0].path));
  if (recordings.length === 1 && isPlainlyMeant) return openOne(feature, input, recordings[0], signal);
  const link = new WorkerLink(viewer);
  const details = await link
    .call((worker) => worker.describe(recordings.slice(0, MAX_DESCRIBED)))
    .finally(() => link.close());
  signal.throwIfAborted();
  const worldChoices =
    viewer.state.getState().choices ??
    worlds.map(
      ({ world }): Choice => ({ name: world.name, detail: 'The world alone', date: world.lastPlayed, icon: null }),
    );
  viewer.opener.ask(
    [...worldChoices, ...recordings.map((location, i) => choiceOf(location, details[i]))],
    async (index) => {
      if (index >= worlds.length) return openOne(feature, input, recordings[index - worlds.length]);
      const { world, tree, problems } = worlds[index];
      // A lone world is open already.
      if (worlds.length > 1) await viewer.saves.open({ world, files: tree }, problems);
    },
  );
}

export function openSample(feature: Replays): Promise<void> {
  return withWorker(feature, 'Making the sample recording', async (link) => {
    const location = await link.call((worker) => worker.sample());
    const playback = await play(feature, link, location, () => ({ world: sampleWorld, files: NO_FILES }));
    playback.goToMarker(playback.overview.markers[0]);
    playback.transport.play();
  });
}
