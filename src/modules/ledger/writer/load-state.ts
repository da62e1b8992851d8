import pg from 'pg';
import { Clock } from '../../../platform/clock.js';
import { binaryArray } from '../../../platform/database/binary-array.js';
import { runPrepared } from '../../../platform/database/prepared.js';
import type { StoredPartnerAccount } from '../accounts.js';
import { callerOf, type KeyedCommand } from '../commands.js';
import { ledgerTimeMs } from '../ledger-time.js';
import { OPERATORS } from '../operation.js';
import { BatchState, type PartnerSettings } from '../state/batch-state.js';
import { MemberState, type StoredAccount } from '../state/member-state.js';
import { planReads, type PlannedRead, accountsIn, type Successors, currentIdOf } from './account-reads.js';
import { openIssueDays } from './issue-days.js';
import { PREPARE_TRANSACTION, LOCK_PROGRAMME, LOCK_PARTNERS, LOCK_MEMBERS } from './locking-sql.js';
import { hasBranch, loadOrigins, type OriginRows, readOrigins } from './origin-reads.js';
import { loadPurchases, type PurchaseRows, readPurchases } from './purchase-sql.js';
import {
  type HoldState,
  type LinkRow,
  LINKS,
  LOOK_UP,
  type Lookups,
  READ_HOLD_STATE,
  READ_REFERENCES,
  type ReferenceRow,
  REFERENCES,
  type UsedReference,
} from './reading-sql.js';
import { recountCaps } from './recount-caps.js';
import { loadTiers, readTiers, type TierRow } from './tier-sql.js';
import { loadVouchers, readVouchers, type VoucherRows } from './voucher-sql.js';

/**
 * Locks the accounts that the commands touch, and reads what their operations need, nearly always in one round trip. If
 * an account turns out to have been merged, it calls `releaseLocks` and starts again with that account's successor.
 */
export async function loadState(
  client: pg.ClientBase,
  commands: KeyedCommand[],
  clock: Clock,
  releaseLocks?: () => Promise<unknown>,
): Promise<BatchState> {
  const successors = new Map<string, string>();
  for (;;) {
    const reads = planReads(commands, successors, clock.nowMs());
    const rows = await lockAndRead(client, reads, clock.nowMs());
    const merged = rows.lookups.unusualMembers?.filter(({ mergedInto }) => mergedInto !== null) ?? [];
    if (merged.length === 0) {
      // The time is read once the locks are held, so that an account's entries are in the order of their times.
      const state = stateOf(reads, rows, successors, clock.nowMs());
      await recountCaps(client, reads, state);
      await openIssueDays(client, state);
      return state;
    }
    for (const { id, mergedInto } of merged) successors.set(id, mergedInto as string);
    await releaseLocks?.();
  }
}

interface Rows {
  partners: StoredPartnerAccount[];
  accounts: StoredAccount[];
  lookups: Lookups;
  references: UsedReference[];
  holdStates: HoldState[];
  origins: OriginRows | undefined;
  vouchers: VoucherRows | undefined;
  purchases: PurchaseRows | undefined;
  tiers: TierRow | undefined;
}

async function lockAndRead(client: pg.ClientBase, reads: PlannedRead[], nowMs: number): Promise<Rows> {
  const { partnerIds, memberIds } = accountsIn(reads);
  const [partnerArray, memberArray] = [binaryArray('integer', partnerIds), binaryArray('uuid', memberIds)];
  const keyed = reads.filter(({ digest }) => digest !== undefined);
  const lookupValues = [
    partnerArray,
    memberArray,
    binaryArray(
      'uuid',
      keyed.map(({ digest }) => digest),
    ),
    ...LINKS.valuesOf(reads.map(linkOf).filter((link) => link !== undefined)),
  ];
  const asked = reads.map(referenceOf).filter((reference) => reference !== undefined);
  const holdRows = reads
    .filter(({ memberId, read }) => memberId && (read.openHolds || read.tillCodes || read.holdId || read.originalId))
    .map(({ memberId, read: { originalId, holdId, tillCodes, openHolds, partnerId } }) => ({
      memberId,
      originalId,
      holdId,
      tillCodes,
      limitAt: openHolds ? partnerId : undefined,
    }));

  const [, , partners, accounts, [lookups], references, [origins], vouchers, purchases, [tiers], holdStates] =
    await Promise.all([
      runPrepared(client, PREPARE_TRANSACTION),
      keyed.some(({ command }) => callerOf(command) === OPERATORS) ? runPrepared(client, LOCK_PROGRAMME) : [],
      runPrepared<StoredPartnerAccount>(client, LOCK_PARTNERS, [partnerArray]),
      runPrepared<StoredAccount>(client, LOCK_MEMBERS, [memberArray]),
      runPrepared<Lookups>(client, LOOK_UP, lookupValues),
      asked.length === 0 ? [] : runPrepared<UsedReference>(client, READ_REFERENCES, REFERENCES.valuesOf(asked)),
      readOrigins(client, reads),
      readVouchers(client, reads),
      readPurchases(client, reads),
      readTiers(client, reads),
      holdRows.length === 0
        ? []
        : runPrepared<HoldState>(client, READ_HOLD_STATE, [JSON.stringify(holdRows), new Date(nowMs)]),
    ]);
  return {
    partners,
    accounts,
    lookups: lookups as Lookups,
    references,
    origins,
    vouchers,
    purchases,
    tiers,
    holdStates,
  };
}

function linkOf({ memberId, read: { partnerId } }: PlannedRead): LinkRow | undefined {
  return memberId === undefined || partnerId === undefined ? undefined : { memberId, partnerId };
}

function referenceOf({ command, read }: PlannedRead): ReferenceRow | undefined {
  const { reference } = command.notes;
  return read.referenceOf && reference !== null && !hasBranch(command.origin)
    ? { partnerId: read.partnerId, kind: read.referenceOf.name, reference }
    : undefined;
}

function stateOf(reads: PlannedRead[], rows: Rows, successors: Successors, clockMs: number): BatchState {
  const { lookups, holdStates } = rows;
  const settings = new Map(lookups.partners?.map((partner) => [partner.id, partner]));
  const partners = rows.partners.map((account) => ({ ...account, ...(settings.get(account.id) as PartnerSettings) }));
  const nowMs = ledgerTimeMs(clockMs, [...rows.partners, ...rows.accounts]);
  // Nothing is recorded in a closed month, even by a node whose clock is behind.
  const state = new BatchState(lookups, partners, Math.max(nowMs, lookups.closedUntil?.getTime() ?? 0), clockMs);

  const unusual = new Map(lookups.unusualMembers?.map((member) => [member.id, member]));
  for (const account of rows.accounts) {
    const member = unusual.get(account.id);
    state.loadMember(new MemberState(account, member?.status ?? 'active', member?.formerIds));
  }
  for (const link of reads.map(linkOf)) if (link) state.member(link.memberId)?.linkedPartnerIds.add(link.partnerId);
  for (const link of lookups.missingLinks ?? []) state.member(link.memberId)?.linkedPartnerIds.delete(link.partnerId);
  for (const record of lookups.records ?? []) state.loadIdempotencyRecord(record);
  for (const { partnerId, kind, reference, entry } of rows.references)
    state.loadReference(partnerId, kind, reference, entry);
  if (rows.origins) loadOrigins(rows.origins, state);
  if (rows.vouchers) loadVouchers(rows.vouchers, state.vouchers);
  if (rows.purchases) loadPurchases(rows.purchases, state.purchases);
  if (rows.tiers) loadTiers(rows.tiers, state);

  for (const { originalId, original, holds, tillCodes, memberId, limitAt, spendingLimit } of holdStates) {
    if (limitAt !== null && spendingLimit) state.member(memberId)?.spendingLimits.set(limitAt, spendingLimit);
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
