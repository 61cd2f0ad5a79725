import { lazy, type ReactNode } from 'react';
import { useStore } from 'zustand';
import Finder from '../../features/search/feature';
import { useViewer } from '../kit';

const Marks = lazy(() => import('./marks'));

export function MarksWhenAny(): ReactNode {
  const { marks } = useViewer().feature(Finder);
  const hasAny = useStore(marks, ({ pins, box, isDrawingBox }) => pins.length > 0 || box !== null || isDrawingBox);
  return hasAny && <Marks />;
}
