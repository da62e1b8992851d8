import { DAY_MS } from '../../../platform/clock.js';
import { Programme, type Caps } from '../../programme/programme.entity.js';
import type { Tier } from '../../programme/tiers.js';
import type { PartnerAccount, MemberAccount, StoredPartnerAccount } from '../accounts.js';
import type { EntryKind } from '../entry-kind.js';
import type { Entry } from '../entry.js';
import type { Hold } from '../holds/hold.js';
import type { TillCode } from '../holds/till-code.js';
import type { IdempotencyRecord } from '../idempotency/record.js';
import { addEarned } from '../tier-tallies.js';
import { firstDayOfMonthAround } from './cap-counts.js';
import { Changes } from './changes.js';
import { MemberState } from './member-state.js';
import { OriginState } from './origin-state.js';

const NO_BRANCH = 0;

export type ProgrammeSettings = Pick<
  Programme,
  'timeZone' | 'dailyCap' | 'monthlyCap' | 'lateEarnDays' | 'closedUntil' | 'welcomeBonus' | 'referralBonus'
>;

export type PartnerSettings = Caps & { id: number; clientId: string; name: string; dailyIssueLimit: number | null };

export type PartnerState = StoredPartnerAccount & PartnerSettings;

/** How much of an entry has been corrected, and how much of the rest has expired. */
export interface OriginalState {
  corrected: number;
  expired: number;
}

/** The entry that first used a reference, or the purchase or return that did so and moved no Sparks. */
export interface ReferencedEntry extends Pick<Entry, 'id' | 'memberId' | 'amount' | 'forgone' | 'originalId'> {
  /** How much of it had been corrected when it was read. */
  corrected?: number;
  receiptHash?: string | null;
  isEntryless?: boolean;
  /** How long after its sale it was recorded. */
  delayMs?: number | null;
}

/** A new entry, with the accounts that it changes. */
export interface Posting {
  entry: Entry;
  kind: EntryKind;
  member: MemberState | undefined;
  partner: PartnerState | undefined;
  memberAfter: MemberAccount | undefined;
  partnerAfter: PartnerAccount | undefined;
}

/** The accounts that one batch has locked, as they stand after the commands applied so far. It does no I/O. */
export class BatchState {
  readonly changes = new Changes();
  readonly vouchers = this.changes.vouchers;
  readonly purchases = this.changes.purchases;
  /** By the ID of the original entry. */
  readonly originals = new Map<string, OriginalState>();
  /** The time of every entry in the batch. It is formatted once, because that is slow. */
  readonly nowIso: string;
  /** No earn can count towards the caps of a day before this one. */
  readonly firstCapDay: string;
  readonly origins: OriginState;
  /** Read only for a sale that depends on them. */
  tiers: readonly Tier[] = [];
  private readonly members = new Map<string, MemberState>();
  private readonly partners: Map<number, PartnerState>;
  private readonly keys = new Map<string, IdempotencyRecord>();
  private readonly references = new Map<string, ReferencedEntry>();

  constructor(
    readonly programme: ProgrammeSettings,
    partners: PartnerState[],
    readonly nowMs: number,
    /** This node's own time, which is before `nowMs` if another node's clock is ahead of it. */
    readonly clockMs = nowMs,
  ) {
    this.partners = new Map(partners.map((partner) => [partner.id, partner]));
    this.origins = new OriginState(programme.timeZone, nowMs);
    this.nowIso = new Date(nowMs).toISOString();
    this.firstCapDay = firstDayOfMonthAround(nowMs - programme.lateEarnDays * DAY_MS);
  }

  /** The ID of a merged account gives the member that it was merged into. */
  member(id: string): MemberState | undefined {
    return this.members.get(id) ?? this.members.get(id.toLowerCase());
  }

  partner(id: number | undefined): PartnerState | undefined {
    return id === undefined ? undefined : this.partners.get(id);
  }

  allPartners(): Iterable<PartnerState> {
    return this.partners.values();
  }

  idempotencyRecord(digest: string): IdempotencyRecord | undefined {
    return this.keys.get(digest);
  }

  entryWith(
    partnerId: number | undefined,
    kind: EntryKind,
    reference: string,
    branchId = NO_BRANCH,
  ): ReferencedEntry | undefined {
    return this.references.get(`${partnerId}:${branchId}:${kind.name}:${reference}`);
  }

  loadMember(member: MemberState, underId = member.id): void {
    this.members.set(underId, member);
  }

  loadIdempotencyRecord(record: IdempotencyRecord): void {
    this.keys.set(record.digest, record);
  }

  loadReference(
    partnerId: number | undefined,
    kindName: string,
    reference: string,
    entry: ReferencedEntry,
    branchId = NO_BRANCH,
  ): void {
    this.references.set(`${partnerId}:${branchId}:${kindName}:${reference}`, entry);
  }

  post({ entry, kind, member, partner, memberAfter, partnerAfter }: Posting): void {
    this.changes.entries.push(entry);
    if (member) this.changes.bonuses.note(entry, member, this.programme);
    if (member) {
      Object.assign(member.account, memberAfter);
      this.changes.members.add(member.account);
    }
    if (partner) this.changes.partners.add(Object.assign(partner, partnerAfter));
    if (partner?.issueDay) {
      partner.issueDay.lastNumber = partner.entryCount;
      if (entry.operation === 'earn') partner.issueDay.issued += entry.amount;
    }
    if (entry.operation === 'spend' && partner)
      member?.spendingLimits.get(partner.id)?.spends.push([this.nowMs, -entry.amount]);
    if (entry.reference !== null)
      this.loadReference(partner?.id, kind.name, entry.reference, entry, entry.branchId ?? NO_BRANCH);
    if (entry.tillRowId !== null && partner && entry.operation === 'earn')
      this.changes.tillDays.add(this.origins.countIssued(entry.tillRowId, entry.amount, partner.entryCount));
    if (entry.capDay !== null && member && partner) {
      member.caps.add(entry.capDay, partner.id, entry.amount + (entry.uncovered ?? 0));
      member.caps.dropBefore(this.firstCapDay);
      if (member.earnedByMonth) addEarned(member.earnedByMonth, entry.capDay, entry.amount - (entry.forgone ?? 0));
    }
    const original = entry.originalId === null ? undefined : this.originals.get(entry.originalId);
    if (!original) return;
    const isCorrection = kind.owner === 'member' && kind.corrects !== undefined;
    original[isCorrection ? 'corrected' : 'expired'] += Math.abs(entry.amount) + (entry.forgone ?? 0);
    original.expired -= entry.forgone ?? 0;
  }

  /** Gives the member's account this batch's time for a write that makes no entry, so that no later write is dated before it. */
  touch(memberId: string): void {
    const member = this.member(memberId);
    if (member) this.changes.members.add(member.account);
  }

  saveHold(hold: Hold): void {
    this.member(hold.memberId)?.holds.set(hold.id, hold);
    this.touch(hold.memberId);
    this.changes.holds.set(hold.id, hold);
  }

  saveTillCode(code: TillCode): void {
    this.member(code.memberId)?.tillCodes.set(code.id, code);
    this.changes.tillCodes.set(code.id, code);
  }

  saveIdempotencyRecord(record: IdempotencyRecord): void {
    const expired = this.idempotencyRecord(record.digest);
    if (expired) this.changes.expiredKeys.push(expired);
    this.loadIdempotencyRecord(record);
    this.changes.keys.push(record);
  }
}
