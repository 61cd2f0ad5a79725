import { useShallow } from 'zustand/shallow';
import { useViewerState } from '../kit';
import type { Extension, Part } from '../kit/extension';

export const extensions = Object.values(
  import.meta.glob<Extension>(['../*/extension.{ts,tsx}', '!../kit/*'], { eager: true, import: 'default' }),
);

function inOrder<T extends Part>(partsOf: (extension: Extension) => T[] | undefined): T[] {
  return extensions.flatMap((extension) => partsOf(extension) ?? []).sort((a, b) => a.order - b.order);
}

export const tabs = inOrder((extension) => extension.tabs);
export const sections = inOrder((extension) => extension.sections);
export const overlays = inOrder((extension) => extension.overlays);

/** Those of the parts that apply to what is open. */
export function useShown<T extends Part>(parts: T[]): T[] {
  return useViewerState(useShallow((state) => parts.filter((part) => part.shown?.(state) ?? true)));
}
