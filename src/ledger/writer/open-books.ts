import type pg from 'pg';
import { DAY_MS } from '../../platform/clock.js';
import type { MemberAccount } from '../accounts.js';
import { Books, type Facts, type PartnerInBooks, type ProgrammeTerms } from '../books.js';
import { callerOf, OPERATORS, wellFormedMemberId, type Command } from '../commands.js';
import {
  LOCK_MEMBERS,
  LOCK_PARTNERS,
  LOCK_PROGRAMME,
  PREPARE_TRANSACTION,
  READ_FACTS,
  READ_PROGRAMME,
} from './statements.js';

/** Locks the accounts that the commands touch, and reads all that their rules need, in one round trip. */
export async function openBooks(client: pg.ClientBase, commands: Command[], nowMs: number): Promise<Books> {
  const hasOperator = commands.some((command) => callerOf(command) === OPERATORS);
  const partnerIds = distinct(commands.map((command) => command.partnerId));
  const memberIds = distinct(commands.map(wellFormedMemberId));
  const asks = commands.map((command, index) => askOf(command, index, nowMs));

  const [, programme, partners, members, facts] = await Promise.all([
    client.query(PREPARE_TRANSACTION),
    client.query<ProgrammeTerms>(hasOperator ? LOCK_PROGRAMME : READ_PROGRAMME),
    client.query<PartnerInBooks>({ ...LOCK_PARTNERS, values: [partnerIds] }),
    client.query<MemberAccount>({ ...LOCK_MEMBERS, values: [memberIds] }),
    client.query<Facts & { index: number }>({ ...READ_FACTS, values: [JSON.stringify(asks)] }),
  ]);

  const books = new Books(programme.rows[0] as ProgrammeTerms, partners.rows, members.rows);
  for (const row of facts.rows) books.learn(commands[row.index] as Command, row);
  return books;
}

function askOf(command: Command, index: number, nowMs: number): object {
  return {
    index,
    memberId: wellFormedMemberId(command),
    partnerId: command.partnerId,
    scope: callerOf(command),
    key: command.key,
    operation: command.operation,
    reference: command.notes.reference ?? undefined,
    ...(command.operation === 'earn' && monthsAround(command.occurredAt?.getTime() ?? nowMs)),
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
