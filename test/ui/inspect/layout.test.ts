import { expect, it } from 'vitest';
import { ScreenSpace } from '../../../src/camera/screen-space';
import { OutlinePaths } from '../../../src/ui/inspect/outline-paths';
import { slotGrid } from '../../../src/ui/inspect/slots';
import { rayThrough } from '../../../src/voxel/camera';

const stacksAt = (...slots) => slots.map((slot) => ({ id: 'a', count: 1, slot, name: [], contents: [], nbt: {} }));
const placesOf = ({ cells }) => cells.flatMap((stack, place) => (stack ? [[stack.slot, place]] : []));

it('lays out slots as the game does, and loses no stack', () => {
  expect(placesOf(slotGrid('minecraft:player', 'Inventory', stacksAt(0, 9, 103, -106)))).toEqual([
    [9, 0],
    [0, 27],
    [103, 36],
    [-106, 37],
  ]);
  expect(slotGrid('minecraft:dropper', 'Items', [])).toEqual({ columns: 3, cells: Array(9).fill(null) });
  expect(slotGrid('minecraft:player', 'EnderItems', []).cells).toHaveLength(27);
  expect(placesOf(slotGrid('mod:crate', 'Items', stacksAt(1, 1, 2e9)))).toEqual([
    [1, 1],
    [1, 2],
    [2e9, 3],
  ]);
});

it('projects a point back to the pixel whose ray it is on, and clips what is behind', () => {
  const camera = { x: 1e7, y: 70, z: -5, yaw: 37, pitch: 21 };
  const view = new OutlinePaths(new ScreenSpace(camera, { kind: 'perspective', fov: 70 }, 800, 400));
  const [x, y, z] = rayThrough(camera, 70, 2, 0.5, -0.25);
  const along = (distance): [number, number, number] => [
    camera.x + x * distance,
    camera.y + y * distance,
    camera.z + z * distance,
  ];
  expect(view.point(along(90))).toMatchObject({ x: expect.closeTo(600), y: expect.closeTo(250) });
  expect(view.point(along(-1))).toBeNull();
  expect(view.line(along(-9), along(9))).toBe('M600.0 250.0L600.0 250.0');
});
