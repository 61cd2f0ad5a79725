import type { FileWrite } from '../../features/video/held-file';
import { type RenderOptions, renderHeld, renderToFile } from '../../features/video/render-video';
import type { VideoPlan } from '../../features/video/video-plan';
import type { Viewer } from '../../viewer/viewer';
import type { CameraPath } from '../../world/camera-path';
import { download } from '../kit';

type SavePicker = (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;

/** Only Chromium has it. */
const pickerOf = (): SavePicker | undefined => (window as { showSaveFilePicker?: SavePicker }).showSaveFilePicker;

export const canWriteToDisk = (): boolean => pickerOf() !== undefined;

/** A shorter video is simply downloaded, which spares the user a question. */
export const TO_DISK_FROM_BYTES = 100_000_000;

/** Gives the file's name, or null if the user picked none. Call it in answer to a click. */
export async function saveVideo(
  viewer: Viewer,
  path: CameraPath,
  plan: VideoPlan,
  options: RenderOptions & { toDisk: boolean },
): Promise<string | null> {
  const world = viewer.state.getState().subject?.name ?? 'Lodescope';
  const name = `${world} - ${path.name}.${plan.container}`.replace(/[\\/:*?"<>|]/g, '_');
  if (!options.toDisk) {
    download(name, await renderHeld(viewer, path, plan, options));
    return name;
  }
  const handle = await pickerOf()?.({ suggestedName: name }).catch((error) => {
    if (error?.name !== 'AbortError') throw error;
  });
  if (!handle) return null;
  await renderToFile(viewer, path, plan, (await handle.createWritable()) as WritableStream<FileWrite>, options);
  return handle.name;
}
