import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { ViewerState } from '../../viewer/state';
import type { Viewer } from '../../viewer/viewer';

export interface Part {
  id: string;
  /** Lower comes first. */
  order: number;
  /** Always, if left out. */
  shown?(state: ViewerState): boolean;
  /** Usually `lazy(() => import('./panel'))`, so that it is fetched when first shown. */
  component: ComponentType;
}

export interface Tab extends Part {
  /** One short word: it stands under the icon. */
  title: string;
  icon: LucideIcon;
  /** Makes this a page of another tab, in place of a button of its own on the rail. */
  parent?: string;
  /** For editors and tables. */
  wide?: boolean;
  /** A count on the rail's button, if above 0. */
  badge?(state: ViewerState): number;
}

/** Goes under the panel of a tab. */
export interface TabSection extends Part {
  tab: string;
}

/** `canvas` covers exactly the canvas, under all else. `invitation` and `toolbar` take buttons. */
export type Slot =
  'canvas' | 'middle' | 'top' | 'top-left' | 'bottom-left' | 'bottom-right' | 'bottom' | 'toolbar' | 'invitation';

export interface Overlay extends Part {
  slot: Slot;
}

/** A group in the key help. Keys are separated by spaces; a gesture in brackets shows as plain words. */
export interface KeyGroup {
  title: string;
  keys: [keys: string, action: string][];
}

/** What a feature adds to the page: the default export of `src/ui/<feature>/extension.ts`. */
export interface Extension {
  tabs?: Tab[];
  sections?: TabSection[];
  overlays?: Overlay[];
  keyHelp?: KeyGroup[];
  /** Runs once, before the first world opens. */
  start?(viewer: Viewer): void;
}
