import { lazy, type ReactNode } from 'react';
import { useStore } from 'zustand';
import SearchTools from '../../features/search/feature';
import { useViewer } from '../kit';

const Marks = lazy(() => import('./marks'));

export function MarksWhenAny(): ReactNode {
  const { marks } = useViewer().feature(SearchTools);
  const hasAny = useStore(marks, ({ pins, box, isDrawingBox }) => pins.length > 0 || box !== null || isDrawingBox);
  return hasAny && <Marks />;
}
