import type pg from 'pg';
import { DAY_MS } from '../../../platform/clock.js';
import type { MemberAccount } from '../accounts.js';
import { BatchState, type Facts, type PartnerInBooks, type ProgrammeTerms, type Undone } from '../batch-state.js';
import { callerOf, OPERATORS, referencedAs, wellFormedMemberId, type Command } from '../commands.js';
import type { Hold } from '../holds/hold.js';
import type { TillCode } from '../holds/till-code.js';
import { LOCK_MEMBERS, LOCK_PARTNERS, LOCK_PROGRAMME, PREPARE_TRANSACTION, READ_PROGRAMME } from './locking-sql.js';
import { ASKS, READ_FACTS, READ_MORE_FACTS, type Ask } from './reading-sql.js';

interface MoreFacts {
  originalId: string | null;
  undone: Undone;
  holds: Hold[] | null;
  codes: TillCode[] | null;
}

/** Locks the accounts that the commands touch, and reads all that their rules need, in one round trip. */
export async function openBooks(client: pg.ClientBase, commands: Command[], nowMs: number): Promise<BatchState> {
  const hasOperatorKey = commands.some((command) => command.key !== undefined && callerOf(command) === OPERATORS);
  const asks = commands.map((command, index) => askOf(command, index, nowMs));
  const partnerIds = distinct(commands.map((command) => command.partnerId));
  const memberIds = distinct([
    ...asks.map(({ memberId }) => memberId),
    ...commands.map((command) => (command.operation === 'merge' ? command.fromId : undefined)),
  ]);

  const moreAsks = commands.filter(({ operation }) => operation !== 'earn').map(moreAskOf);

  const [, programme, partners, members, facts, moreFacts] = await Promise.all([
    client.query(PREPARE_TRANSACTION),
    client.query<ProgrammeTerms>(hasOperatorKey ? LOCK_PROGRAMME : READ_PROGRAMME),
    client.query<PartnerInBooks>({ ...LOCK_PARTNERS, values: [partnerIds] }),
    client.query<MemberAccount>({ ...LOCK_MEMBERS, values: [`{${memberIds.join()}}`] }),
    client.query<Facts & { index: number }>({ ...READ_FACTS, values: ASKS.valuesOf(asks) }),
    moreAsks.length === 0
      ? undefined
      : client.query<MoreFacts>({ ...READ_MORE_FACTS, values: [JSON.stringify(moreAsks), new Date(nowMs)] }),
  ]);

  const books = new BatchState(programme.rows[0] as ProgrammeTerms, partners.rows, members.rows);
  for (const row of facts.rows) books.learn(commands[row.index] as Command, row);
  for (const { originalId, undone, holds, codes } of moreFacts?.rows ?? []) {
    if (originalId) books.undone.set(originalId, undone);
    books.holds.learn(holds ?? [], codes ?? []);
  }
  return books;
}

function moreAskOf(command: Command): object {
  const memberId = wellFormedMemberId(command);
  return {
    memberId,
    originalId: 'original' in command ? command.original?.id : undefined,
    holdId: memberId && 'holdId' in command ? command.holdId : undefined,
    hasCode: command.operation === 'hold' && command.tillCodeHashes !== undefined,
  };
}

function askOf(command: Command, index: number, nowMs: number): Ask {
  const {
    partnerId,
    key,
    notes: { reference },
  } = command;
  const months = command.operation === 'earn' ? monthsAround(command.occurredAt?.getTime() ?? nowMs) : undefined;
  const operation = reference === null ? undefined : referencedAs(command);
  return {
    index,
    memberId: wellFormedMemberId(command),
    partnerId,
    scope: callerOf(command),
    key,
    operation,
    reference,
    fromDay: months?.fromDay,
    untilDay: months?.untilDay,
  };
}

/**
 * The time zone arrives in the same round trip as the cap counts, so these are the months that the instant can fall
 * in under any zone: nearly always just one. An instant outside them is refused before its caps are looked at.
 */
function monthsAround(instantMs: number): { fromDay: string; untilDay: string } {
  return { fromDay: firstOfMonth(instantMs - DAY_MS, 0), untilDay: firstOfMonth(instantMs + DAY_MS, 1) };
}

function firstOfMonth(instantMs: number, monthsLater: number): string {
  const date = new Date(instantMs);
  const months = Math.max(date.getUTCFullYear(), 1000) * 12 + date.getUTCMonth() + monthsLater;
  return `${Math.floor(months / 12)}-${(months % 12) + 1}-01`;
}

function distinct<Id>(ids: (Id | undefined)[]): Id[] {
  return [...new Set(ids)].filter((id) => id !== undefined);
}
