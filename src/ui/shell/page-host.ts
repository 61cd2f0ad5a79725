import { LIVE_OFFER } from '../../store/format/routes';
import type { Host } from '../../viewer/host';

const offer = (name: string): string | undefined =>
  document.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content || undefined;

/** Our own page keeps what the user chooses. The `lodescope` command tells it what is served in `<meta>` tags. */
export const PAGE_HOST: Host = {
  mayStore: true,
  offers: { open: offer('lodescope-open'), live: offer(LIVE_OFFER), game: offer('lodescope-game') },
};
