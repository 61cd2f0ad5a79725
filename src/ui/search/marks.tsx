import { type ReactElement, useEffect, useRef } from 'react';
import SearchTools from '../../features/search/feature';
import { useViewer } from '../kit';
import { listenForPins } from './mark-gestures';
import { type PlacedPin, paintMarks } from './paint-marks';
import { showPin } from './show-pin';
import './search.css';

/** The pins and the box, on one canvas over the view, so that terrain never hides them. */
export default function Marks(): ReactElement {
  const viewer = useViewer();
  const ref = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const canvas = ref.current as HTMLCanvasElement;
    let placed: PlacedPin[] = [];
    const paint = (): void => {
      placed = paintMarks(canvas, viewer);
    };
    const resizes = new ResizeObserver(paint);
    resizes.observe(canvas);
    const listening = new AbortController();
    listenForPins(
      viewer,
      listening.signal,
      () => placed,
      (pin) => showPin(viewer, pin),
    );
    const watched = [viewer.feature(SearchTools).marks, viewer.rig.state, viewer.settings];
    const stops = watched.map((observable) => observable.subscribe(paint));
    stops.push(viewer.state.subscribe(({ dimension }, previous) => dimension !== previous.dimension && paint()));
    return () => {
      resizes.disconnect();
      listening.abort();
      for (const stop of stops) stop();
    };
  }, [viewer]);
  return <canvas ref={ref} className="search-marks" role="img" aria-label="Pins on the results" />;
}
