import { Gamepad2, Image, Layers, Puzzle, X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import Packs from '../../features/packs/feature';
import type { PackOffer } from '../../features/packs/pack-offers';
import { baseName } from '../../files/paths';
import { Button, IconButton, plural, useViewer } from '../kit';
import './packs.css';

const ICONS = { game: Gamepad2, mods: Puzzle, resources: Image };

function nameOf({ kind, paths }: PackOffer): string {
  if (kind === 'game') return `Minecraft ${baseName(paths[0]).replace(/\.jar$/i, '')}`;
  return plural(paths.length, kind === 'mods' ? 'mod' : 'resource pack');
}

export function OfferButtons({ offers }: { offers: PackOffer[] }): ReactElement {
  const packs = useViewer().feature(Packs);
  const isOnly = offers.length === 1;
  return (
    <div className="row wrap">
      {!isOnly && (
        <Button variant="primary" icon={Layers} onClick={() => packs.accept(offers)}>
          Use all
        </Button>
      )}
      {offers.map((offer) => (
        <Button
          key={offer.kind}
          variant={isOnly ? 'primary' : undefined}
          icon={ICONS[offer.kind]}
          onClick={() => packs.accept([offer])}
        >
          Use {nameOf(offer)}
        </Button>
      ))}
    </div>
  );
}

export default function DropOffer({ offers }: { offers: PackOffer[] }): ReactElement | null {
  const [dismissed, setDismissed] = useState<PackOffer['files'] | null>(null);
  if (dismissed === offers[0].files) return null;
  return (
    <section className="card stack packs-drop-offer" aria-label="Packs beside this world">
      <div className="row">
        <span className="grow" role="status">
          Textures came with this world.
        </span>
        <IconButton icon={X} label="Not now" onClick={() => setDismissed(offers[0].files)} />
      </div>
      <OfferButtons offers={offers} />
    </section>
  );
}
