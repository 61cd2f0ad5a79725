import { create } from 'zustand';

export const useSidebar = create<{ tab: string | null }>(() => ({ tab: null }));

/** Shows a tab or one of its pages, by id. Null folds the sidebar away. */
export function openTab(tab: string | null): void {
  useSidebar.setState({ tab });
}
