import { Database, Search } from 'lucide-react';
import { type FormEvent, type ReactElement, useEffect } from 'react';
import { useStore } from 'zustand';
import type { FoundDatabase } from '../../features/search/databases';
import SearchTools from '../../features/search/feature';
import type { DataPack } from '../../inspect/server/data-packs';
import {
  Button,
  formatBytes,
  List,
  ListRow,
  openTab,
  Section,
  SeverityIcon,
  TextField,
  useViewer,
  useViewerState,
} from '../kit';
import { pluginDataOf, serverFactsOf, sqlConsoleOf } from './kept';
import { NoSave, TaskStatus, useHasSave } from './parts';
import { PluginList } from './plugin-list';
import { SearchResults } from './results';

const STATES = { enabled: 'Enabled', disabled: 'Disabled', unlisted: 'Not loaded' };
const DROPPED_HINTS = {
  plugins: "To see a server's plugins, drop its whole folder on this page.",
  databases: 'No SQLite database came with this world. Drop one to query it.',
};
const SERVED_HINTS = {
  plugins:
    "The lodescope command serves only the worlds, because plugins' files can hold passwords. To see the plugins, drop the server's folder, or a zip of it, on this page. It stays in your browser.",
  databases:
    'Databases are not served either. Drop one on this page to query it beside this world, or run lodescope sql FILE "QUERY" on the server.',
};

export default function ServerPanel(): ReactElement {
  const facts = serverFactsOf(useViewer());
  const subject = useViewerState((state) => state.subject);
  const { folder } = useStore(facts.state);
  const tree = useViewer().feature(SearchTools).surroundings();
  const hints = tree?.kind === 'url' && tree.url.endsWith('/') ? SERVED_HINTS : DROPPED_HINTS;
  useEffect(() => {
    if (subject) void facts.load();
  }, [facts, subject]);
  if (!useHasSave()) return <NoSave />;
  return (
    <>
      <Section title="Plugins">
        <TaskStatus task={facts.task} />
        {folder?.plugins.length === 0 && <p className="hint">{hints.plugins}</p>}
        {folder && <PluginList plugins={folder.plugins} />}
      </Section>
      {folder && <DataPacks packs={folder.dataPacks} />}
      <Databases hint={hints.databases} />
      <PluginData />
    </>
  );
}

function sourceOf({ source, plugin }: DataPack): string {
  const sources = {
    disk: 'On disk',
    missing: 'Not in the datapacks folder',
    plugin: `From the plugin ${plugin}`,
    'built-in': 'Built in',
  };
  return sources[source];
}

function DataPacks({ packs }: { packs: DataPack[] }): ReactElement {
  return (
    <Section title="Data packs">
      {packs.length === 0 && <p className="hint">This world lists none.</p>}
      <List label="Data packs">
        {packs.map((pack) => (
          <ListRow
            key={pack.state + pack.id}
            lead={pack.source === 'missing' && pack.state === 'enabled' && <SeverityIcon severity="warning" />}
            title={pack.id.replace(/^file\//, '')}
            detail={[sourceOf(pack), pack.description].filter(Boolean).join(' · ')}
            aside={STATES[pack.state]}
          />
        ))}
      </List>
    </Section>
  );
}

function Databases({ hint }: { hint: string }): ReactElement {
  const sqlConsole = sqlConsoleOf(useViewer());
  const { databases } = useStore(sqlConsole.state);

  function open(database: FoundDatabase): void {
    void sqlConsole.choose(database);
    openTab('sql');
  }

  return (
    <Section title="Databases">
      {databases.length === 0 && <p className="hint">{hint}</p>}
      <List label="Databases">
        {databases.map((database) => (
          <ListRow
            key={database.path}
            lead={database.warning ? <SeverityIcon severity="warning" /> : <Database />}
            title={database.path}
            aside={formatBytes(database.size)}
            onClick={() => open(database)}
          />
        ))}
      </List>
    </Section>
  );
}

function PluginData(): ReactElement {
  const searching = pluginDataOf(useViewer());
  const { text } = useStore(searching.state);

  function submit(event: FormEvent): void {
    event.preventDefault();
    void searching.run();
  }

  return (
    <>
      <Section title="Persistent data">
        <form onSubmit={submit}>
          <TextField
            label="Plugin, key or value"
            hideLabel
            placeholder="Plugin, key or value"
            hint="What plugins keep on worlds, chunks, blocks, entities, players and items. Leave it empty for all."
            value={text}
            onChange={(next) => searching.state.update({ text: next })}
            action={
              <Button type="submit" icon={Search}>
                Find
              </Button>
            }
          />
        </form>
      </Section>
      <SearchResults searching={searching} />
    </>
  );
}
