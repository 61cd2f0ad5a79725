import { create } from 'zustand';

interface Opening {
  dialog: boolean;
  /** The user closed the invitation to look at the sample. */
  invitationDismissed: boolean;
  /** Set while a dropped folder is being walked. */
  listing: AbortController | null;
}

export const useOpening = create<Opening>(() => ({ dialog: false, invitationDismissed: false, listing: null }));

export function showOpenDialog(): void {
  useOpening.setState({ dialog: true });
}

export function pick(input: 'open-folder' | 'open-files'): void {
  document.getElementById(input)?.click();
}
