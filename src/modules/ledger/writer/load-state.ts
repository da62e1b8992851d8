import pg from 'pg';
import { Clock, DAY_MS } from '../../../platform/clock.js';
import { runPrepared } from '../../../platform/database/prepared.js';
import type { MemberAccount } from '../accounts.js';
import { type Command, callerOf } from '../commands.js';
import { OPERATORS } from '../operation.js';
import { BatchState, type ProgrammeSettings, type PartnerState } from '../state/batch-state.js';
import { MemberState } from '../state/member-state.js';
import { planReads, type PlannedRead, accountsIn, type Successors, currentIdOf } from './account-reads.js';
import { PREPARE_TRANSACTION, LOCK_PROGRAMME, READ_PROGRAMME, LOCK_PARTNERS, LOCK_MEMBERS } from './locking-sql.js';
import {
  type LookupResult,
  type HoldState,
  LOOK_UP,
  LOOKUP_ROWS,
  READ_HOLD_STATE,
  type LookupRow,
} from './reading-sql.js';

/**
 * Locks the accounts that the commands touch, and reads what their operations need, in one round trip. If an account
 * turns out to have been merged, it calls `releaseLocks` and starts again with that account's successor.
 */
export async function loadState(
  client: pg.ClientBase,
  commands: Command[],
  clock: Clock,
  releaseLocks?: () => Promise<unknown>,
): Promise<BatchState> {
  const successors = new Map<string, string>();
  for (;;) {
    const reads = planReads(commands, successors, clock.nowMs());
    const rows = await lockAndRead(client, reads, clock.nowMs());
    const merged = rows.lookups.filter(({ mergedInto }) => mergedInto !== null);
    // The time is read once the locks are held, so that an account's entries are in the order of their times.
    if (merged.length === 0) return stateOf(reads, rows, successors, clock.nowMs());
    for (const { index, mergedInto } of merged) successors.set(reads[index]?.memberId as string, mergedInto as string);
    await releaseLocks?.();
  }
}

interface Rows {
  programme: ProgrammeSettings;
  partners: PartnerState[];
  accounts: MemberAccount[];
  lookups: LookupResult[];
  holdStates: HoldState[];
}

async function lockAndRead(client: pg.ClientBase, reads: PlannedRead[], nowMs: number): Promise<Rows> {
  const { partnerIds, memberIds } = accountsIn(reads);
  const lookupRows = reads.map((read, index) => lookupRowOf(read, index));
  const hasOperatorKey = lookupRows.some(({ key, scope }) => key !== undefined && scope === OPERATORS);
  const holdRows = reads
    .filter(({ memberId, read }) => memberId && (read.openHolds || read.tillCodes || read.holdId || read.originalId))
    .map(({ memberId, read: { originalId, holdId, tillCodes } }) => ({ memberId, originalId, holdId, tillCodes }));

  const [, programme, partners, accounts, lookups, holdStates] = await Promise.all([
    runPrepared(client, PREPARE_TRANSACTION),
    runPrepared<ProgrammeSettings>(client, hasOperatorKey ? LOCK_PROGRAMME : READ_PROGRAMME),
    runPrepared<PartnerState>(client, LOCK_PARTNERS, [partnerIds]),
    runPrepared<MemberAccount>(client, LOCK_MEMBERS, [`{${memberIds.join()}}`]),
    runPrepared<LookupResult>(client, LOOK_UP, LOOKUP_ROWS.valuesOf(lookupRows)),
    holdRows.length === 0
      ? []
      : runPrepared<HoldState>(client, READ_HOLD_STATE, [JSON.stringify(holdRows), new Date(nowMs)]),
  ]);
  return { programme: programme[0] as ProgrammeSettings, partners, accounts, lookups, holdStates };
}

function lookupRowOf({ command, read, memberId, key }: PlannedRead, index: number): LookupRow {
  const months = read.capsAtMs === undefined ? undefined : monthsAround(read.capsAtMs);
  const reference = read.referenceOf ? command.notes.reference : null;
  return {
    index,
    memberId,
    partnerId: read.partnerId,
    scope: callerOf(command),
    key,
    operation: reference === null ? undefined : read.referenceOf?.name,
    reference,
    fromDay: months?.fromDay,
    untilDay: months?.untilDay,
  };
}

function stateOf(reads: PlannedRead[], rows: Rows, successors: Successors, nowMs: number): BatchState {
  const { programme, partners, lookups, holdStates } = rows;
  // Nothing is recorded in a closed month, even by a node whose clock is behind.
  const state = new BatchState(programme, partners, Math.max(nowMs, programme.closedUntil?.getTime() ?? 0));
  const accounts = new Map<string | undefined, MemberAccount>(rows.accounts.map((account) => [account.id, account]));

  for (const { index, memberStatus, formerIds, isLinked, capCounts, idempotencyRecord, referencedEntry } of lookups) {
    const { command, read, memberId } = reads[index] as PlannedRead;
    const { partnerId, referenceOf } = read;
    const { reference } = command.notes;
    if (idempotencyRecord) state.loadIdempotencyRecord(idempotencyRecord);
    if (referencedEntry && referenceOf && reference !== null)
      state.loadReference(partnerId, referenceOf, reference, referencedEntry);

    const account = accounts.get(memberId);
    if (!account || !memberStatus) continue;
    const member = state.member(account.id) ?? new MemberState(account, memberStatus, formerIds ?? undefined);
    state.loadMember(member);
    if (isLinked && partnerId !== undefined) member.linkedPartnerIds.add(partnerId);
    if (capCounts) member.capCounts.load(capCounts);
  }

  for (const { originalId, original, holds, tillCodes } of holdStates) {
    if (originalId) state.originals.set(originalId, original);
    for (const hold of holds ?? []) state.member(hold.memberId)?.holds.set(hold.id, hold);
    for (const code of tillCodes ?? []) state.member(code.memberId)?.tillCodes.set(code.id, code);
  }

  for (const formerId of successors.keys()) {
    const member = state.member(currentIdOf(formerId, successors));
    if (member) state.loadMember(member, formerId);
  }
  return state;
}

/**
 * The time zone is not known until this round trip returns, so these are the months that the instant can fall in
 * under any zone. That is nearly always just one.
 */
function monthsAround(instantMs: number): { fromDay: string; untilDay: string } {
  return { fromDay: firstOfMonth(instantMs - DAY_MS, 0), untilDay: firstOfMonth(instantMs + DAY_MS, 1) };
}

function firstOfMonth(instantMs: number, monthsLater: number): string {
  const date = new Date(instantMs);
  const months = Math.max(date.getUTCFullYear(), 1000) * 12 + date.getUTCMonth() + monthsLater;
  return `${Math.floor(months / 12)}-${(months % 12) + 1}-01`;
}
