import { useEffect } from 'react';
import { isTyping } from '../../camera/keys';
import type { Transport } from '../../features/replay/transport';
import { useShortcut, useViewer } from '../kit';

export const SKIP_MS = 5000;

/** Controls that use Space, Home or End themselves. */
const CONTROLS = 'button, select, summary, a, dialog, .sidebar, input:not(.replay-scrubber)';

export function useTransportKeys(transport: Transport): void {
  const { rig } = useViewer();
  useShortcut('k', () => transport.toggle());
  useShortcut('j', () => transport.skip(-SKIP_MS));
  useShortcut('l', () => transport.skip(SKIP_MS));
  useShortcut('[', () => transport.stepSpeed(-1));
  useShortcut(']', () => transport.stepSpeed(1));
  useShortcut('r', () => transport.state.update({ isReversed: !transport.state.getState().isReversed }));
  useEffect(() => {
    const actionOf = ({ key, repeat, target }: KeyboardEvent): (() => void) | null => {
      // These two repeat while they are held.
      if (key === ',' || key === '.') return () => transport.stepTick(key === '.' ? 1 : -1);
      if (repeat || (target instanceof Element && target.closest(CONTROLS))) return null;
      const { startMs, endMs } = transport.state.getState();
      if (key === 'Home' || key === 'End') return () => transport.goTo(key === 'Home' ? startMs : endMs);
      const rises = rig.state.getState().mode === 'fly' && target instanceof HTMLCanvasElement;
      return key === ' ' && !rises ? () => transport.toggle() : null;
    };
    const onKey = (event: KeyboardEvent): void => {
      const action = isTyping(event) ? null : actionOf(event);
      if (!action) return;
      event.preventDefault();
      action();
    };
    window.addEventListener('keydown', onKey, { capture: true });
    return () => window.removeEventListener('keydown', onKey, { capture: true });
  }, [transport, rig]);
}
