import type { CameraRig, Optics } from '../../camera/rig';
import type { EntityLayer } from '../../render/entities/entity-layer';
import type { Ray } from '../../voxel/camera';
import { type Camera, cameraAxes, type Vec3 } from '../../voxel/camera';
import { placeInFrame } from '../../voxel/entity-frame';
import { Observable } from '../../voxel/observable';
import type { Pose } from '../../world/path-pose';
import type { Moment } from '../../world/recording';
import { CameraArm } from './camera-arm';

export type CameraKind = 'free' | 'follow' | 'first-person' | 'path';

export interface CameraState {
  kind: CameraKind;
  /** The player followed or looked through; null for the one who recorded. */
  player: string | null;
  /** Which camera path. */
  path: number;
}

const FOLLOW = { distance: 8, pitch: 22, height: 1.5, hiddenWithin: 1.5 };

function eyeOver({ x, y, z }: Camera): Vec3 {
  return [x, y + FOLLOW.height, z];
}

function armBehind(origin: Vec3, angles: Pick<Camera, 'yaw' | 'pitch'>): CameraArm {
  return new CameraArm({ origin, direction: cameraAxes(angles).forward.map((part) => -part) as Vec3 }, FOLLOW.distance);
}

/** Moves the rig with a player or along a path, and lets go when the user takes over. */
export class Cameras {
  readonly state = new Observable<CameraState>({ kind: 'free', player: null, path: 0 });
  readonly stop: () => void;
  /** From the followed player to the camera. The user may move the camera, which then keeps its new offset. */
  private arm: CameraArm | null = null;
  /** Where the camera was last put. If the rig has another, the user has moved it. */
  private placed: Camera | null = null;
  private followedId: number | null = null;
  private isMeasuring = false;
  private isSteering = false;

  constructor(
    private readonly rig: CameraRig,
    private readonly layer: EntityLayer | null,
    private readonly clearance: (ray: Ray, length: number) => Promise<number>,
    private readonly requestFrame: () => void,
  ) {
    this.stop = rig.state.subscribe((now, before) => {
      const { kind } = this.state.getState();
      const isTakenOver =
        kind === 'follow' ? now.mode === 'fly' : now.camera !== before.camera || now.mode !== before.mode;
      if (isTakenOver && !this.isSteering) this.choose({ kind: 'free' });
      else if (now.coveredLeft !== before.coveredLeft) this.centrePlayer();
    });
  }

  /** The camera moves at the next `aim`. */
  choose(change: Partial<CameraState>): void {
    this.arm = null;
    if (this.layer) this.layer.hiddenId = null;
    this.state.update(change);
  }

  /** Follows from a view that is behind the player and clear of blocks. */
  followFrom(camera: Camera, moment: Moment): void {
    this.steer(camera, 'map');
    this.choose({ kind: moment.selfPlace ? 'follow' : 'free' });
    if (!moment.selfPlace) return;
    const eye = eyeOver(moment.selfPlace);
    this.arm = armBehind(eye, camera);
    this.arm.room = Math.hypot(camera.x - eye[0], camera.y - eye[1], camera.z - eye[2]);
    this.placed = this.rig.state.getState().camera;
    if (this.rig.state.getState().coveredLeft > 0) this.centrePlayer();
    this.aim(moment, null);
  }

  aim(moment: Moment, pose: Pose | null): void {
    const { kind, player } = this.state.getState();
    const { ids, traits } = moment.entities;
    if (kind === 'free') return;
    if (pose) {
      this.strike(moment, pose);
      return;
    }
    const index =
      player === null
        ? ids.indexOf(moment.selfId ?? Number.NaN)
        : traits.findIndex(({ type, name }) => type === 'player' && name === player);
    const place = index >= 0 ? placeInFrame(moment.entities, index) : player === null ? moment.selfPlace : null;
    if (!place) return;
    if (kind === 'follow') this.follow(place, ids[index] ?? null);
    else if (index >= 0) this.lookThrough(moment, index);
    else this.lookFrom({ ...place, y: place.y + FOLLOW.height }, null);
  }

  /** Takes the view of a path's pose. */
  strike(moment: Moment, pose: Pose): void {
    const { carrier, camera } = pose;
    const index = carrier ? moment.entities.ids.findIndex((id) => id === carrier.id || ~id === carrier.id) : -1;
    if (!carrier || index < 0) this.lookFrom(camera, null, pose);
    else if (!carrier.offset) this.lookThrough(moment, index, { roll: 0, fov: pose.fov });
    else {
      const { x, y, z } = placeInFrame(moment.entities, index);
      const [east, up, south] = carrier.offset;
      this.lookFrom({ ...camera, x: x + east, y: y + up, z: z + south }, null, pose);
    }
  }

  private lookThrough(moment: Moment, index: number, optics?: Optics): void {
    const place = placeInFrame(moment.entities, index);
    this.lookFrom({ ...place, y: place.y + (this.layer?.eyeHeight(index) ?? 0) }, moment.entities.ids[index], optics);
  }

  private lookFrom(camera: Camera, hiddenId: number | null, optics?: Optics): void {
    if (this.layer) this.layer.hiddenId = hiddenId;
    this.steer(camera, 'fly', optics);
  }

  private follow(place: Camera, id: number | null): void {
    const origin = eyeOver(place);
    if (this.arm) {
      this.adoptUsersMove(this.arm);
      this.arm.ray = { ...this.arm.ray, origin };
    } else {
      const angles = { yaw: place.yaw, pitch: FOLLOW.pitch };
      this.steer({ ...this.rig.state.getState().camera, ...angles }, 'map');
      this.arm = armBehind(origin, angles);
      this.arm.ray = { origin, direction: this.towardsViewer() };
    }
    this.followedId = id;
    this.moveTo(this.arm);
    void this.measureRoom();
  }

  /** From the middle of what the sidebar leaves of the view back to the camera. */
  private towardsViewer(): Vec3 {
    const { mount } = this.rig;
    return mount.ray(mount.centre()).direction.map((part) => -part) as Vec3;
  }

  private centrePlayer(): void {
    const { arm } = this;
    if (!arm) return;
    this.adoptUsersMove(arm);
    arm.ray = { ...arm.ray, direction: this.towardsViewer() };
    this.moveTo(arm);
    this.requestFrame();
    void this.measureRoom();
  }

  private adoptUsersMove(arm: CameraArm): void {
    const { camera } = this.rig.state.getState();
    if (camera !== this.placed) arm.bendTo([camera.x, camera.y, camera.z]);
  }

  private moveTo({ end: [x, y, z], reach }: CameraArm): void {
    this.placed = { ...this.rig.state.getState().camera, x, y, z };
    if (this.layer) this.layer.hiddenId = reach < FOLLOW.hiddenWithin ? this.followedId : null;
    // Not through `set`, which would end the drag or the zoom that the user is making.
    this.rig.state.update({ camera: this.placed });
  }

  /** Asks the worker how far the arm can reach before it hits a block. One request runs at a time, in the background. */
  private async measureRoom(): Promise<void> {
    const { arm } = this;
    if (this.isMeasuring || !arm?.canShorten) return;
    const { ray, length } = arm;
    this.isMeasuring = true;
    // A worker that fails is reported by the next moment.
    const room = await this.clearance(ray, length).catch(() => length);
    this.isMeasuring = false;
    if (arm === this.arm) {
      const isCurrent = arm.ray === ray;
      this.adoptUsersMove(arm);
      arm.room = room < length ? room : Number.POSITIVE_INFINITY;
      this.moveTo(arm);
      this.requestFrame();
      if (isCurrent) return;
    }
    void this.measureRoom();
  }

  private steer(camera: Camera, mode: 'map' | 'fly', optics?: Optics): void {
    this.isSteering = true;
    this.rig.setMode(mode);
    this.rig.set(camera, optics);
    this.isSteering = false;
  }
}
