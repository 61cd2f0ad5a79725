/** A passenger's y relative to its vehicle's, in blocks. The passenger's hips are 0.75 above that. */
const SEATS: [RegExp, number][] = [
  [/(boat|raft)$/, -0.45],
  [/minecart$/, -0.35],
  [/^camel/, 1.5],
  [/horse$|llama$|^(donkey|mule)$/, 0.75],
  [/^(ravager|strider)$/, 1.3],
  [/ghast$/, 3.4],
  [/^(player|armor_stand)$/, 1.15],
  [/^(chicken|pig|spider)$/, 0.25],
];

export function seatHeight(vehicleType: string): number {
  return SEATS.find(([pattern]) => pattern.test(vehicleType))?.[1] ?? -0.4;
}
