import { transfer } from 'comlink';
import { openTree } from '../../files/open-tree';
import { findRecordings, loadRecordingFormat, sampleRecording } from '../../formats/registry';
import { clearanceAlong } from '../../inspect/clearance';
import { pointAt } from '../../inspect/pick/ray';
import { serveColumns } from '../../stream/column-port';
import type { Ray } from '../../voxel/camera';
import { type Camera, cameraAxes, type Vec3 } from '../../voxel/camera';
import type { EntityPosition } from '../../voxel/entity-frame';
import type { Problem } from '../../voxel/problem';
import type { CameraPath } from '../../world/camera-path';
import type {
  IndexStatus,
  Moment,
  RecordingDetails,
  RecordingLocation,
  RecordingOverview,
  RecordingReader,
} from '../../world/recording';

const BEHIND = { distance: 9, pitch: 22 };

/** Holds one recording: indexes it, answers the page, and serves its terrain to the terrain workers. */
export class ReplayWorker {
  private reader!: RecordingReader;
  private readonly problems: Problem[] = [];

  async sample(): Promise<RecordingLocation> {
    return (await findRecordings(await sampleRecording()))[0];
  }

  /** Null for one that cannot be read: choosing it then says why. */
  describe(locations: RecordingLocation[]): Promise<(RecordingDetails | null)[]> {
    const read = async (location: RecordingLocation): Promise<RecordingDetails> =>
      (await loadRecordingFormat(location.format)).readDetails(await openTree(location.tree), location);
    return Promise.all(locations.map((location) => read(location).catch(() => null)));
  }

  /** Resolves once there is something to show. Indexing goes on. */
  async open(location: RecordingLocation): Promise<RecordingOverview> {
    const [format, tree] = await Promise.all([loadRecordingFormat(location.format), openTree(location.tree)]);
    this.reader = await format.open(tree, location, (problem) => this.problems.push(problem));
    void this.reader.index();
    return this.reader.overview();
  }

  async copyWithPath(location: RecordingLocation, path: CameraPath): Promise<Blob> {
    const format = await loadRecordingFormat(location.format);
    if (!format.copyWithPath) throw new Error('a path cannot be saved into this kind of recording');
    return format.copyWithPath(await openTree(location.tree), location, path);
  }

  serve(port: MessagePort): void {
    serveColumns(this.reader.columns, port);
  }

  async moment(time: number, keepUnloaded: boolean): Promise<Moment> {
    const moment = await this.reader.moment(time, keepUnloaded);
    return transfer(moment, [moment.entities.poses.buffer]);
  }

  /** With the problems met since the last call. */
  status(): IndexStatus & { problems: Problem[] } {
    return { ...this.reader.status(), problems: this.problems.splice(0) };
  }

  positions(time: number): EntityPosition[] {
    return this.reader.positions(time);
  }

  /** A view of the recording player from behind and above, pulled in so that it is not inside a wall. */
  async viewAt(time: number): Promise<Camera | null> {
    const eyes = this.reader.viewpointAt(time);
    if (!eyes?.columns) return eyes?.camera ?? null;
    const camera = { ...eyes.camera, pitch: BEHIND.pitch };
    const direction = cameraAxes(camera).forward.map((part) => -part) as Vec3;
    const ray: Ray = { origin: [camera.x, camera.y, camera.z], direction };
    const [x, y, z] = pointAt(ray, await clearanceAlong(eyes.columns, ray, BEHIND.distance, null));
    return { ...camera, x, y, z };
  }

  clearance(ray: Ray, length: number, cutY: number | null): Promise<number> {
    return clearanceAlong(this.reader.columns, ray, length, cutY);
  }

  arrivalIn(dimension: string): Promise<number | null> {
    return this.reader.arrivalIn(dimension);
  }
}
