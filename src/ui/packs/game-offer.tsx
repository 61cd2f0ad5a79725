import { Gamepad2, X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { fetchOfferedGame } from '../../features/packs/offered-game';
import { messageOf } from '../../voxel/problem';
import { Button, IconButton, toast, useViewer } from '../kit';
import { PAGE_HOST } from '../shell/page-host';
import { useStack } from './use-stack';
import './packs.css';

const DISMISSED_KEY = 'lodescope.game-offer-dismissed.v1';

export function useIsGameOffered(): boolean {
  const hasGame = useStore(useStack().state, ({ packs }) => packs.some(({ kind }) => kind === 'game'));
  return !hasGame && PAGE_HOST.offers.game !== undefined;
}

export function AcceptGameButton({ children }: { children: string }): ReactElement {
  const viewer = useViewer();
  const [busy, setBusy] = useState(false);
  async function accept(): Promise<void> {
    setBusy(true);
    try {
      await viewer.opener.open([await fetchOfferedGame(PAGE_HOST.offers.game ?? '')]);
    } catch (error) {
      toast(messageOf(error));
    }
    setBusy(false);
  }
  return (
    <Button variant="primary" icon={Gamepad2} disabled={busy} onClick={accept}>
      {children}
    </Button>
  );
}

function wasDismissed(): boolean {
  try {
    return localStorage.getItem(DISMISSED_KEY) !== null;
  } catch {
    return false;
  }
}

export default function GameOffer(): ReactElement | null {
  const [dismissed, setDismissed] = useState(wasDismissed);
  if (!useIsGameOffered() || dismissed) return null;
  function dismiss(): void {
    setDismissed(true);
    try {
      localStorage.setItem(DISMISSED_KEY, '');
    } catch {
      // Without storage it is offered again next time.
    }
  }
  return (
    <div className="card row packs-offer" role="status">
      <span className="grow">Minecraft is installed on this computer.</span>
      <AcceptGameButton>Use its textures</AcceptGameButton>
      <IconButton icon={X} label="Not now" onClick={dismiss} />
    </div>
  );
}
