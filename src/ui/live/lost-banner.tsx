import type { ReactElement } from 'react';
import { SeverityIcon } from '../kit';
import { useLive } from './use-live';
import './live.css';

export default function LostBanner(): ReactElement | null {
  if (!useLive(({ server }) => server?.isConnected === false)) return null;
  return (
    <div className="card row live-banner" role="status">
      <SeverityIcon severity="warning" />
      The server does not answer. The view catches up when it is back.
    </div>
  );
}
