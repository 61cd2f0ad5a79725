import { lazy, type ReactElement } from 'react';
import { useOffers } from './use-stack';

const DropOffer = lazy(() => import('./drop-offer'));

export function OfferWhenAny(): ReactElement | null {
  const offers = useOffers();
  return offers.length > 0 ? <DropOffer offers={offers} /> : null;
}
