import { Gauge, Square } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { Button, CopyButton, Facts, formatCount, Section, useViewer } from '../kit';
import { benchmarkFlight, FLIGHT_SECONDS, type FlightReport } from './benchmark-flight';

function rowsOf(report: FlightReport, { width, height }: HTMLCanvasElement): [string, string][] {
  const ms = (value: number): string => `${value.toFixed(1)} ms`;
  return [
    ['Median frame', `${ms(report.median)}, ${(1000 / report.median).toFixed(0)} fps`],
    ['95% within', ms(report.percentile95)],
    ['Worst', ms(report.worst)],
    ['Main thread', ms(report.cpu)],
    ['Quads', formatCount(report.quads)],
    ['Frames', `${formatCount(report.frames)} at ${width} × ${height}`],
  ];
}

export function FlightSection(): ReactElement {
  const viewer = useViewer();
  const [flight, setFlight] = useState<AbortController | null>(null);
  const [rows, setRows] = useState<[string, string][] | null>(null);
  useEffect(() => () => flight?.abort(), [flight]);

  async function fly(): Promise<void> {
    const controller = new AbortController();
    setFlight(controller);
    const report = await benchmarkFlight(viewer, controller.signal);
    setRows(report && rowsOf(report, viewer.canvas));
    setFlight(null);
  }

  const text = rows?.map((row) => row.join(': ')).join('\n');
  return (
    <Section title="Benchmark" actions={text && <CopyButton label="Copy the results" text={text} />}>
      <p className="hint">Flies a {FLIGHT_SECONDS}-second circle from here and times the frames on your own GPU.</p>
      <Button icon={flight ? Square : Gauge} onClick={flight ? () => flight.abort() : fly}>
        {flight ? 'Stop the flight' : 'Start the flight'}
      </Button>
      {rows && <Facts rows={rows} />}
    </Section>
  );
}
