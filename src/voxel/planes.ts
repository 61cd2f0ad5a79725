/** Whether a box reaches the inner side of every plane. A plane is four numbers: its inward normal, and its offset. */
export function boxMeets(
  planes: Float64Array,
  minX: number,
  minY: number,
  minZ: number,
  maxX: number,
  maxY: number,
  maxZ: number,
): boolean {
  for (let i = 0; i < planes.length; i += 4) {
    const x = planes[i] * (planes[i] > 0 ? maxX : minX);
    const y = planes[i + 1] * (planes[i + 1] > 0 ? maxY : minY);
    const z = planes[i + 2] * (planes[i + 2] > 0 ? maxZ : minZ);
    if (x + y + z + planes[i + 3] < 0) return false;
  }
  return true;
}
