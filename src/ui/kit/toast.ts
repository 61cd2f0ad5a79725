import { create } from 'zustand';

const SHOWN_MS = 3500;

export const useToast = create<{ message: string | null }>(() => ({ message: null }));

let timer: ReturnType<typeof setTimeout> | undefined;

/** A few words over the view that go away by themselves. Nothing the user must act on belongs here. */
export function toast(message: string): void {
  clearTimeout(timer);
  useToast.setState({ message });
  timer = setTimeout(() => useToast.setState({ message: null }), SHOWN_MS);
}
