import {
  ArrowDown,
  ArrowUp,
  Database,
  Eye,
  EyeOff,
  Gamepad2,
  Image,
  Layers,
  Plus,
  Puzzle,
  Sparkles,
  Trash2,
} from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { useStore } from 'zustand';
import type { StackedPack } from '../../features/packs/stacked-pack';
import { Button, EmptyState, Facts, FileButton, IconButton, List, Notice, openTab, Section, useViewer } from '../kit';
import { OfferButtons } from './drop-offer';
import { AcceptGameButton, useIsGameOffered } from './game-offer';
import { useOffers, useStack } from './use-stack';
import './packs.css';

const KINDS = {
  game: { label: 'The game', icon: Gamepad2 },
  mod: { label: 'Mod', icon: Puzzle },
  resources: { label: 'Resource pack', icon: Image },
  data: { label: 'Data pack', icon: Database },
};

const JAR_FOLDERS = [
  ['Windows', '%APPDATA%\\.minecraft\\versions'],
  ['macOS', '~/Library/Application Support/minecraft/versions'],
  ['Linux', '~/.minecraft/versions'],
] as const;

function PackIcon({ pack: { icon, kind } }: { pack: StackedPack }): ReactElement {
  const [url, setUrl] = useState<string | null>(null);
  useEffect(() => {
    const made = icon && URL.createObjectURL(icon);
    setUrl(made);
    return () => URL.revokeObjectURL(made ?? '');
  }, [icon]);
  const Icon = KINDS[kind].icon;
  return <span className="packs-icon">{url ? <img src={url} alt="" onError={() => setUrl(null)} /> : <Icon />}</span>;
}

function PackRow({ pack, isFirst, isLast }: { pack: StackedPack; isFirst: boolean; isLast: boolean }): ReactElement {
  const packs = useStack();
  const { id, enabled, description, source } = pack;
  return (
    <li className={enabled ? 'packs-row' : 'packs-row off'}>
      <PackIcon pack={pack} />
      <div className="grow">
        <div className="truncate" title={source.name}>
          {source.name}
        </div>
        <div className="packs-row-foot">
          <span className="hint truncate grow" title={description}>
            {enabled ? description || KINDS[pack.kind].label : 'Off'}
          </span>
          <IconButton
            icon={ArrowUp}
            label={`Move ${source.name} up`}
            aria-disabled={isFirst}
            onClick={() => packs.move(id, -1)}
          />
          <IconButton
            icon={ArrowDown}
            label={`Move ${source.name} down`}
            aria-disabled={isLast}
            onClick={() => packs.move(id, 1)}
          />
          <IconButton
            icon={enabled ? Eye : EyeOff}
            label={`Turn ${source.name} ${enabled ? 'off' : 'on'}`}
            onClick={() => packs.setEnabled(id, !enabled)}
          />
          <IconButton icon={Trash2} label={`Remove ${source.name}`} onClick={() => packs.remove(id)} />
        </div>
      </div>
    </li>
  );
}

export default function PacksPanel(): ReactElement {
  const viewer = useViewer();
  const { packs, storageFailure } = useStore(useStack().state);
  const isGameOffered = useIsGameOffered();
  const offers = useOffers();
  return (
    <>
      {offers.length > 0 && (
        <Section title="Beside this world">
          <OfferButtons offers={offers} />
        </Section>
      )}
      <Section>
        {packs.length === 0 ? (
          <EmptyState icon={Layers} title="The built-in look">
            Drop the game's jar, resource packs or mods anywhere on the page. They stay in this browser.
          </EmptyState>
        ) : (
          <>
            <p className="hint">Higher packs cover lower ones. The built-in look lies under all.</p>
            <List label="Packs">
              {packs.map((pack, index) => (
                <PackRow key={pack.id} pack={pack} isFirst={index === 0} isLast={index === packs.length - 1} />
              ))}
            </List>
          </>
        )}
        {isGameOffered && <AcceptGameButton>Use the installed game</AcceptGameButton>}
        <FileButton icon={Plus} accept=".zip,.jar" multiple onFiles={(files) => viewer.opener.open(files)}>
          Add packs
        </FileButton>
        <Button variant="quiet" icon={Sparkles} onClick={() => openTab('shaders')}>
          Shader packs are under Render
        </Button>
        {storageFailure && packs.length > 0 && (
          <Notice severity="warning">
            These packs work now, but the browser did not keep them for your next visit: {storageFailure}
          </Notice>
        )}
      </Section>
      {!isGameOffered && !packs.some(({ kind }) => kind === 'game') && (
        <Section title="Where the game's jar is">
          <p className="hint">Each version has a folder here, with its jar inside.</p>
          <Facts rows={JAR_FOLDERS} />
        </Section>
      )}
    </>
  );
}
