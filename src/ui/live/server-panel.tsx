import { Unplug } from 'lucide-react';
import type { ReactElement } from 'react';
import Live from '../../features/live/feature';
import { EmptyState, Facts, formatCount, plural, Section, StopSlider, Switch, useViewer } from '../kit';
import { useLive } from './use-live';

const RADII = [8, 16, 32, 64, 128, 256, 512, 1024, 2048];
const RATES = [5, 10, 20, 50, 100, 200, 500, 1000];

interface LimitProps {
  label: string;
  hint: string;
  stops: number[];
  /** The server's. */
  most: number;
  /** 0 for the server's. */
  value: number;
  format(value: number): string;
  onChange(value: number): void;
}

function Limit({ stops, most, value, onChange, ...field }: LimitProps): ReactElement {
  return (
    <StopSlider
      {...field}
      stops={[...stops.filter((stop) => stop < most), most]}
      value={Math.min(value || most, most)}
      onChange={(stop) => onChange(stop === most ? 0 : stop)}
    />
  );
}

export default function ServerPanel(): ReactElement {
  const live = useViewer().feature(Live);
  const { server, preferences, showsRegions } = useLive((state) => state);
  if (!server)
    return (
      <EmptyState icon={Unplug} title="This view is not live">
        Reload the page to return to the world that the server follows.
      </EmptyState>
    );
  const built = [...server.regions.values()].filter(({ hasTiles }) => hasTiles).length;
  return (
    <>
      <Section title="Server">
        <Facts
          rows={[
            ['Connection', server.isConnected ? 'Connected' : 'Reconnecting'],
            ['Regions built', `${formatCount(built)} of ${formatCount(server.regions.size)}`],
          ]}
        />
        <Switch
          label="Show what the server is doing"
          value={showsRegions}
          onChange={(value) => live.state.update({ showsRegions: value })}
        />
      </Section>
      <Section title="Downloading">
        <Limit
          label="Radius"
          hint="Nothing farther is fetched, whatever the view distance."
          stops={RADII}
          most={server.limits.radius}
          value={preferences.radius}
          format={(chunks) => plural(chunks, 'chunk')}
          onChange={(radius) => live.prefer({ radius })}
        />
        <Limit
          label="Rate"
          hint="Both are remembered for this server."
          stops={RATES}
          most={server.limits.rate || Infinity}
          value={preferences.rate}
          format={(rate) => (rate === Infinity ? 'No limit' : `${plural(Math.ceil(rate), 'section')} a second`)}
          onChange={(rate) => live.prefer({ rate })}
        />
      </Section>
    </>
  );
}
