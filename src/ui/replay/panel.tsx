import { Eye, MapPin, User } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { timeText } from '../../world/time-text';
import {
  Button,
  Facts,
  formatBytes,
  formatCount,
  formatDate,
  IconButton,
  List,
  ListRow,
  Section,
  Switch,
  TextField,
} from '../kit';
import { type PlaybackProps, withPlayback } from './with-playback';

const PAGE = 30;

/** The first of a long list, and a button for more. */
function usePaged<T>(items: T[]): [shown: T[], more: ReactElement | null] {
  const [count, setCount] = useState(PAGE);
  const more = (
    <Button onClick={() => setCount(4 * count)}>Show more ({formatCount(items.length - count)} left)</Button>
  );
  return [items.slice(0, count), items.length > count ? more : null];
}

function Options({ playback: { view } }: PlaybackProps): ReactElement {
  const { keepUnloaded, isDayFixed, showsWeather } = useStore(view.options);
  return (
    <Section>
      <Switch
        label="Keep terrain after it unloads"
        value={keepUnloaded}
        onChange={(value) => view.options.update({ keepUnloaded: value })}
      />
      <Switch
        label="Fix the time of day"
        hint="For timelapses. Choose the hour under View."
        value={isDayFixed}
        onChange={(value) => view.options.update({ isDayFixed: value })}
      />
      <Switch label="Weather" value={showsWeather} onChange={(value) => view.options.update({ showsWeather: value })} />
    </Section>
  );
}

function Players({ playback: { state, cameras } }: PlaybackProps): ReactElement | null {
  // Servers give their scripted characters blank names.
  const players = (useStore(state, ({ index }) => index?.players) ?? []).filter((name) => name.trim() !== '').sort();
  const present = new Set(useStore(state, ({ present }) => present).split('\n'));
  const { kind, player } = useStore(cameras.state);
  const [shown, more] = usePaged(players.toSorted((a, b) => Number(present.has(b)) - Number(present.has(a))));
  if (players.length === 0) return null;
  return (
    <Section title="Players">
      <List label="Players">
        {shown.map((name) => (
          <ListRow
            key={name}
            lead={<User />}
            title={name}
            aside={present.has(name) ? undefined : 'out of sight'}
            selected={name === player && (kind === 'follow' || kind === 'first-person')}
            onClick={present.has(name) ? () => cameras.choose({ kind: 'follow', player: name }) : undefined}
            actions={
              present.has(name) && (
                <IconButton
                  icon={Eye}
                  label={`Look as ${name}`}
                  onClick={() => cameras.choose({ kind: 'first-person', player: name })}
                />
              )
            }
          />
        ))}
      </List>
      {more}
    </Section>
  );
}

function Markers({ playback }: PlaybackProps): ReactElement | null {
  const [shown, more] = usePaged([...playback.overview.markers.entries()]);
  if (shown.length === 0) return null;
  return (
    <Section title="Markers">
      <List label="Markers">
        {shown.map(([id, marker]) => (
          <ListRow
            key={id}
            title={marker.name}
            aside={timeText(marker.time)}
            onClick={() => playback.goTo(marker.time)}
            actions={
              marker.camera && (
                <IconButton
                  icon={MapPin}
                  label={`Go to the place of ${marker.name}`}
                  onClick={() => playback.goToMarker(marker)}
                />
              )
            }
          />
        ))}
      </List>
      {more}
    </Section>
  );
}

function Chat({ playback }: PlaybackProps): ReactElement | null {
  const chat = useStore(playback.state, ({ chat }) => chat);
  const [filter, setFilter] = useState('');
  const matches = useMemo(
    () => [...chat.entries()].filter(([, { text }]) => text.toLowerCase().includes(filter.trim().toLowerCase())),
    [chat, filter],
  );
  const [shown, more] = usePaged(matches);
  if (chat.length === 0) return null;
  return (
    <Section title="Chat">
      {chat.length > PAGE && (
        <TextField
          label="Search the chat"
          hideLabel
          placeholder="Search the chat"
          value={filter}
          onChange={setFilter}
        />
      )}
      <List label="Chat">
        {shown.map(([id, { time, text }]) => (
          <ListRow
            key={id}
            title={<span className="replay-line">{text}</span>}
            aside={timeText(time)}
            onClick={() => playback.goTo(time)}
          />
        ))}
      </List>
      {more}
    </Section>
  );
}

function Details({ playback: { overview, location, state } }: PlaybackProps): ReactElement {
  const { details, version, protocol } = overview;
  const index = useStore(state, ({ index }) => index);
  return (
    <Section title="Details">
      <Facts
        rows={[
          [details.placeKind, details.place],
          ['Recorded', details.date && formatDate(details.date)],
          ['Length', index && timeText(index.durationMs)],
          ['Game', `${details.gameVersion ?? version}, protocol ${protocol}`],
          ['Made by', details.generator],
          ['Size', formatBytes(location.size)],
          ['Packets', index && formatCount(index.packets)],
          ['Skipped', index?.skippedPackets ? formatCount(index.skippedPackets) : null],
        ]}
      />
    </Section>
  );
}

export default withPlayback((props) => (
  <>
    <Options {...props} />
    <Players {...props} />
    <Markers {...props} />
    <Chat {...props} />
    <Details {...props} />
  </>
));
