import { MOSS, solid } from '../blocks';
import { grain, mix, noise } from '../noise';
import type { Structure } from '../structure';
import { groundAt } from '../terrain/lattice';
import { SEA_LEVEL } from '../terrain/places';
import { bush, oak } from '../terrain/trees';

export const ARCH = { x: -122, z: 338, halfSpan: 36, rise: 73 } as const;
export const STACKS = { x: -128, z: 396 } as const;

const BANDS = ['smooth_sandstone', 'sandstone', 'white_terracotta', 'terracotta', 'smooth_red_sandstone'].map((name) =>
  solid(name),
);

/** Layers of sandstone that dip gently to the east. */
function rockAt(x: number, y: number): number {
  const layer = noise((y + x * 0.06) / 4.3, 7.5) * 3.4 + 1.9;
  return BANDS[Math.max(0, Math.min(BANDS.length - 1, Math.floor(layer)))];
}

/** Soft layers are worn further back than hard ones. */
function ledge(x: number, y: number): number {
  return 1.3 * noise((y + x * 0.06) / 3.4, 2.5);
}

/** Fills one north-to-south row of rock, `half` to each side of `z`, with weathered ends. */
function layRow(site: Structure, x: number, y: number, z: number, half: number): void {
  const rock = rockAt(x, y);
  const wear = Math.min(1, half / 4);
  const north = Math.round(z - half - wear * 2.5 * noise(x / 8 + 20, y / 15));
  const south = Math.round(z + half + wear * 2.5 * noise(x / 8, y / 15 + 20));
  for (let row = north; row <= south; row++) site.set(x, y, row, rock);
}

function buildSpan(site: Structure): void {
  for (let east = -ARCH.halfSpan - 22; east <= ARCH.halfSpan + 22; east++) {
    const x = ARCH.x + east;
    const z = ARCH.z + east * 0.14;
    for (let y = groundAt(x, Math.round(z)) - 4; y < SEA_LEVEL + ARCH.rise + 14; y++) {
      const up = Math.max(0, y - SEA_LEVEL) / ARCH.rise;
      const across = Math.abs(east + up * 5) / ARCH.halfSpan;
      const offCurve = ((across ** 2.5 + up ** 2.5) ** 0.4 - 1) * mix(ARCH.halfSpan, ARCH.rise, Math.min(1, up));
      if (Math.abs(offCurve) > 18) continue;
      const radius = mix(11.5, 7.5, up) - east * 0.055 + 2.6 * noise(x / 14, y / 17) + ledge(x, y);
      if (Math.abs(offCurve) < radius) layRow(site, x, y, z, Math.sqrt(radius * radius - offCurve * offCurve));
    }
  }
}

function buildStack(site: Structure, centreX: number, z: number, girth: number, height: number): void {
  for (let y = groundAt(centreX, z) - 3; y <= SEA_LEVEL + height; y++) {
    const radius = girth * (1 - (0.5 * (y - SEA_LEVEL)) / height) + ledge(centreX, y);
    for (let east = -Math.floor(radius); east <= radius; east++) {
      layRow(site, centreX + east, y, z, Math.sqrt(radius * radius - east * east));
    }
  }
}

/** Turfs the high, flat tops and plants them. */
function overgrow(site: Structure): void {
  const [west, , north, east, , south] = site.box;
  const plantings: [number, number, number][] = [];
  for (let z = north + 1; z < south - 1; z++) {
    for (let x = west + 1; x < east - 1; x++) {
      const y = site.topAt(x, z);
      const isSummit = y > SEA_LEVEL + ARCH.rise - 1 + 3 * grain(x, z);
      if (!isSummit) continue;
      site.set(x, y, z, MOSS);
      if (x % 8 === 0 && Math.abs(z - ARCH.z - (x - ARCH.x) * 0.14 - 3 * grain(x, 0)) < 0.5)
        plantings.push([x, y + 1, z]);
    }
  }
  plantings.forEach(([x, y, z], seed) => {
    (seed % 3 === 1 ? bush : oak)(site, x, y, z, seed);
  });
}

export function buildArch(site: Structure): void {
  buildSpan(site);
  overgrow(site);
}

export function buildStacks(site: Structure): void {
  buildStack(site, STACKS.x + 6, STACKS.z - 4, 5, 19);
  buildStack(site, STACKS.x - 7, STACKS.z + 5, 3, 8);
}
