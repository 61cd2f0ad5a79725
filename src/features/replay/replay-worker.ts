import { transfer } from 'comlink';
import { openTree } from '../../files/open-tree';
import type { Details } from '../../formats/recording/details';
import { findRecordings } from '../../formats/recording/find-recordings';
import type { RecordingLocation } from '../../formats/recording/location';
import type { EntityPosition } from '../../formats/recording/playback/poses';
import { type IndexStatus, type Moment, type Overview, Player } from '../../formats/recording/player';
import { Recording, readDetails } from '../../formats/recording/recording';
import { clearanceAlong } from '../../inspect/clearance';
import { pointAt, type Ray } from '../../inspect/pick/ray';
import { serveColumns } from '../../stream/column-port';
import { type Camera, cameraAxes, type Vec3 } from '../../voxel/camera';
import type { Problem } from '../../voxel/problem';

const BEHIND = { distance: 9, pitch: 22 };

/** Holds one recording: indexes it, answers the page, and serves its terrain to the terrain workers. */
export class ReplayWorker {
  private player!: Player;
  private readonly problems: Problem[] = [];

  async sample(): Promise<RecordingLocation> {
    const { sampleRecording } = await import('../../formats/sample/recording/sample-recording');
    const [location] = await findRecordings({ kind: 'files', files: await sampleRecording() });
    return location;
  }

  /** Null for one that cannot be read: choosing it then says why. */
  describe(locations: RecordingLocation[]): Promise<(Details | null)[]> {
    return Promise.all(
      locations.map(async (location) => readDetails(await openTree(location.tree), location).catch(() => null)),
    );
  }

  /** Resolves once there is something to show. Indexing goes on. */
  async open(location: RecordingLocation): Promise<Overview> {
    const recording = await Recording.open(await openTree(location.tree), location, (problem) =>
      this.problems.push(problem),
    );
    void recording.index();
    this.player = new Player(recording);
    return this.player.overview();
  }

  serve(port: MessagePort): void {
    serveColumns(this.player.source, port);
  }

  async moment(time: number, keepUnloaded: boolean): Promise<Moment> {
    const moment = await this.player.moment(time, keepUnloaded);
    return transfer(moment, [moment.entities.poses.buffer]);
  }

  /** With the problems met since the last call. */
  status(): IndexStatus & { problems: Problem[] } {
    return { ...this.player.status(), problems: this.problems.splice(0) };
  }

  positions(time: number): EntityPosition[] {
    return this.player.positions(time);
  }

  /** Of the player who recorded: from behind and above, but not from inside a wall. */
  async viewAt(time: number): Promise<Camera | null> {
    const eyes = this.player.eyesAt(time);
    if (!eyes?.terrain) return eyes?.camera ?? null;
    const camera = { ...eyes.camera, pitch: BEHIND.pitch };
    const direction = cameraAxes(camera).forward.map((part) => -part) as Vec3;
    const ray: Ray = { origin: [camera.x, camera.y, camera.z], direction };
    const [x, y, z] = pointAt(ray, await clearanceAlong(eyes.terrain, ray, BEHIND.distance, null));
    return { ...camera, x, y, z };
  }

  clearance(ray: Ray, length: number, cutY: number | null): Promise<number> {
    return clearanceAlong(this.player.source, ray, length, cutY);
  }

  arrivalIn(dimension: string): Promise<number | null> {
    return this.player.arrivalIn(dimension);
  }
}
