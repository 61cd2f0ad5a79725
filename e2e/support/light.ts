import type { Page } from '@playwright/test';
import { Vector3 } from 'three';
import { atmosphereOf } from '../../src/render/atmosphere';
import { Projection } from '../../src/render/view';
import type { Settings } from '../../src/viewer/api';
import type { Camera, Vec3 } from '../../src/voxel/camera';
import { settled } from './page';
import { brightnessOf, colourAt, pictureOf } from './pixels';

export const NOON = 6000;
export const MIDNIGHT = 18000;

/** Takes the finished picture, and gives ways to read it at points of the world. */
export async function look(page: Page, camera: Camera, timeOfDay: number, settings: Partial<Settings> = {}) {
  const fov = await page.evaluate(
    ([camera, timeOfDay, settings]) => {
      lodescope.setSettings(settings);
      lodescope.setCamera(camera);
      lodescope.setTimeOfDay(timeOfDay);
      return lodescope.getSettings().fov;
    },
    [camera, timeOfDay, settings] as const,
  );
  await settled(page);
  const picture = await pictureOf(page);
  const projection = new Projection({ camera, lens: { kind: 'perspective', fov }, picture }, { near: 0.1, far: 1e5 });
  const colour = ([x, y, z]: Vec3, side = 3) => {
    const place = new Vector3(x - camera.x, y - camera.y, z - camera.z).applyMatrix4(projection.viewProjection);
    if (Math.max(...place.toArray().map(Math.abs)) > 1) throw new Error(`${[x, y, z]} is not in view`);
    const share = (along: number, pixels: number) => (((along + 1) / 2) * pixels - side / 2) / (pixels - side);
    return colourAt(picture, share(place.x, picture.width), share(-place.y, picture.height), side);
  };
  return { picture, colour, brightness: (point: Vec3, side?: number) => brightnessOf(colour(point, side)) };
}

/** Straight down on a point, with north up. */
export const above = ([x, y, z]: Vec3, height: number): Camera => ({ x, y: y + height, z, yaw: 180, pitch: 90 });

/** Where the sun or the moon throws a point's shadow on level ground. */
export function shadowOf([x, y, z]: Vec3, groundY: number, timeOfDay: number): Vec3 {
  const clear = { dimension: '', timeOfDay, rain: 0, thunder: 0, caveLight: 0, brightness: 0.5, waterDepth: null };
  const light = atmosphereOf(clear).lightDirection;
  const run = (y - groundY) / light[1];
  return [x - light[0] * run, groundY, z - light[2] * run];
}

export const moved = ([x, y, z]: Vec3, dx: number, dz: number): Vec3 => [x + dx, y, z + dz];
