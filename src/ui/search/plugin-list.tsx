import { Puzzle } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { Plugin } from '../../inspect/server/plugins';
import { Facts, List, ListRow, SeverityIcon } from '../kit';

export function PluginList({ plugins }: { plugins: Plugin[] }): ReactElement {
  return (
    <List label="Plugins">
      {plugins.map((plugin) => (
        <PluginRow key={plugin.file} plugin={plugin} />
      ))}
    </List>
  );
}

function lines(items: readonly string[]): ReactNode {
  return items.length > 0 ? items.join('\n') : null;
}

function PluginRow({ plugin }: { plugin: Plugin }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const { name, version, failure, dependencies } = plugin;
  if (failure)
    return <ListRow lead={<SeverityIcon severity="error" />} title={name} detail={`Cannot be read: ${failure}.`} />;
  const missing = dependencies.filter(({ isRequired, isMissing }) => isRequired && isMissing);
  const needs = (isRequired: boolean): ReactNode =>
    lines(
      dependencies
        .filter((each) => each.isRequired === isRequired)
        .map((each) => each.name + (each.isMissing ? ' (missing)' : '')),
    );
  return (
    <ListRow
      lead={missing.length > 0 ? <SeverityIcon severity="warning" /> : <Puzzle />}
      title={name}
      detail={missing.length > 0 && `Missing ${missing.map((each) => each.name).join(', ')}`}
      aside={<span className="server-version truncate">{version}</span>}
      expanded={isOpen}
      onClick={() => setOpen(!isOpen)}
    >
      <div className="server-plugin">
        <Facts
          rows={[
            ['File', plugin.file.replace(/^(.*?\/)?plugins\//, '')],
            ['Read from', plugin.descriptor],
            ['Version', version],
            ['API version', plugin.apiVersion],
            ['Requires', needs(true)],
            ['Optional', needs(false)],
            ['Loader', plugin.loader],
            ['Bootstrapper', plugin.bootstrapper],
            ['Libraries', lines(plugin.libraries)],
            ['Horizon mixins', lines(plugin.mixins)],
            ['Nested jars', lines(plugin.nestedJars)],
          ]}
        />
      </div>
    </ListRow>
  );
}
