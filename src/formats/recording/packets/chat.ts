import { plainLine } from '../../../world/text';
import type { PacketReader } from '../protocol/reader';
import { V1_19, V1_19_1, V1_19_3, V1_20_5, V1_21_2, V1_21_4, V1_21_5 } from '../protocol/releases';
import type { PacketContext, PacketHandler } from './context';

const MAX_CHAT_LINES = 200_000;
const MAX_PLAYERS = 50_000;
const ACTION_BAR = 2;
const SIGNATURE_BYTES = 256;
const PARTLY_FILTERED = 2;
/** The invisible player that ServerReplay records an area through. */
const STAND_IN_NAME = '-ChunkRecorder-';

function say({ history: { chat }, time }: PacketContext, text: string): void {
  if (text.trim() !== '' && chat.length < MAX_CHAT_LINES) chat.push({ time, text });
}

function optionalText(reader: PacketReader): string | null {
  return reader.bool() ? reader.text() : null;
}

/** Skips the kind of message, which from 1.21 may be given in full, and reads who sent it. */
function readSender(reader: PacketReader): string {
  if (reader.varint() === 0 && reader.protocol > V1_20_5) {
    for (let decoration = 0; decoration < 2; decoration++) {
      reader.skipCounted();
      reader.list(() => reader.varint());
      reader.skipNbt();
    }
  }
  return reader.text();
}

/** From 1.19.1: the words that the player signed. */
function readSignedMessage(reader: PacketReader): string {
  const isFirstForm = reader.protocol === V1_19_1;
  if (reader.protocol >= V1_21_5) reader.varint();
  if (isFirstForm && reader.bool()) reader.skipCounted();
  reader.take(16);
  if (isFirstForm) reader.skipCounted();
  else {
    reader.varint();
    if (reader.bool()) reader.take(SIGNATURE_BYTES);
  }
  const message = plainLine(reader.string());
  if (isFirstForm) optionalText(reader);
  reader.take(16);
  reader.list(() => {
    if (isFirstForm) {
      reader.take(16);
      reader.skipCounted();
    } else if (reader.varint() === 0) reader.take(SIGNATURE_BYTES);
  });
  return message;
}

export function addPlayer(context: PacketContext, uuid: string, name: string): void {
  const { playerNames } = context.history;
  if (name === STAND_IN_NAME) context.standInUuid = uuid;
  else if (playerNames.size < MAX_PLAYERS) playerNames.set(uuid, name);
}

export function readProfileName(reader: PacketReader): string {
  const name = plainLine(reader.string());
  reader.list(() => {
    reader.skipCounted();
    reader.skipCounted();
    if (reader.bool()) reader.skipCounted();
  });
  return name;
}

function skipPublicKey(reader: PacketReader, leadingBytes: number): void {
  if (!reader.bool()) return;
  reader.take(leadingBytes);
  reader.skipCounted();
  reader.skipCounted();
}

/** Reads one player of a packet that adds players, whose `actions` say from 1.19.3 which fields follow. */
function readAddedPlayer(reader: PacketReader, actions: number): [uuid: string, name: string] {
  const { protocol } = reader;
  const player: [string, string] = [reader.uuid(), readProfileName(reader)];
  if (protocol < V1_19_3) {
    reader.varint();
    reader.varint();
    optionalText(reader);
    if (protocol >= V1_19) skipPublicKey(reader, 8);
    return player;
  }
  if (actions & 2) skipPublicKey(reader, 24);
  for (const action of [4, 8, 16]) if (actions & action) reader.varint();
  if (actions & 32) optionalText(reader);
  if (actions & 64 && protocol >= V1_21_2) reader.varint();
  if (actions & 128 && protocol >= V1_21_4) reader.varint();
  return player;
}

export const chatHandlers: Record<string, PacketHandler> = {
  chat(reader, context) {
    const text = reader.text();
    if (reader.u8() !== ACTION_BAR) say(context, text);
  },

  system_chat(reader, context) {
    const text = reader.text();
    if (reader.u8() !== (reader.protocol === V1_19 ? ACTION_BAR : 1)) say(context, text);
  },

  profileless_chat(reader, context) {
    const text = reader.text();
    say(context, `[${readSender(reader)}] ${text}`);
  },

  player_chat(reader, context) {
    const isFirstForm = reader.protocol === V1_19;
    const signed = isFirstForm ? reader.text() : readSignedMessage(reader);
    const text = optionalText(reader) ?? signed;
    if (isFirstForm) {
      reader.varint();
      reader.take(16);
    } else if (reader.varint() === PARTLY_FILTERED) reader.skipCounted(8);
    say(context, `<${isFirstForm ? reader.text() : readSender(reader)}> ${text}`);
  },

  player_info(reader, context) {
    const actions = reader.u8();
    const addsPlayers = reader.protocol >= V1_19_3 ? (actions & 1) !== 0 : actions === 0;
    if (!addsPlayers) return;
    for (const [uuid, name] of reader.list(() => readAddedPlayer(reader, actions))) addPlayer(context, uuid, name);
  },
};
