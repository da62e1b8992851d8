import type { MemberStatus } from '../members/member.entity.js';
import type { Caps, Programme } from '../programme/programme.entity.js';
import type { MemberAccount, PartnerAccount } from './accounts.js';
import { CapBook } from './cap-book.js';
import { callerOf, referencedAs, type Command } from './commands.js';
import type { Entry } from './entry.js';
import { HoldBook } from './holds/hold-book.js';
import type { IdempotencyRecord } from './idempotency.js';

export type ProgrammeTerms = Pick<Programme, 'timeZone' | 'dailyCap' | 'monthlyCap' | 'lateEarnDays' | 'closedUntil'>;
export type PartnerInBooks = PartnerAccount & Caps & { clientId: string; name: string };

/** What the database holds, beyond the accounts, that bears on one command. */
export interface Facts {
  isLinked: boolean | null;
  memberStatus: MemberStatus | null;
  mergedInto: string | null;
  keptAnswer: IdempotencyRecord | null;
  referencedEntryId: string | null;
  /** As `CapBook.learn` reads them. */
  capCounts: string | null;
}

/** How much of an original has been corrected, and how much more of it has expired. */
export interface Undone {
  corrected: number;
  expired: number;
}

/** What a batch has to write, beside cap counts, holds and till codes. */
export interface Changes {
  entries: Entry[];
  members: Set<MemberAccount>;
  partners: Set<PartnerAccount>;
  answers: IdempotencyRecord[];
  /** Keys past their 24 hours, not yet purged, that this batch uses anew. */
  lapsedAnswers: IdempotencyRecord[];
}

/** An entry, with its accounts as they stand after it. */
export interface Posting {
  entry: Entry;
  member: MemberAccount | undefined;
  partner: PartnerAccount | undefined;
}

/** The part of the books that one batch has locked, as it stands after the commands settled so far. */
export class BatchState {
  readonly changes: Changes = { entries: [], members: new Set(), partners: new Set(), answers: [], lapsedAnswers: [] };
  readonly caps = new CapBook();
  readonly holds = new HoldBook();
  readonly undone = new Map<string | null | undefined, Undone>();
  private readonly members: Map<string | null | undefined, MemberAccount>;
  private readonly partners: Map<number | null | undefined, PartnerInBooks>;
  private readonly standings = new Map<string | undefined, Pick<Facts, 'memberStatus' | 'mergedInto'>>();
  private readonly links = new Set<string>();
  private readonly answers = new Map<string, IdempotencyRecord>();
  private readonly references = new Map<string, string>();

  constructor(
    readonly programme: ProgrammeTerms,
    partners: PartnerInBooks[],
    members: MemberAccount[],
  ) {
    this.partners = new Map(partners.map((partner) => [partner.id, partner]));
    this.members = new Map(members.map((member) => [member.id, member]));
  }

  learn(command: Command, facts: Facts): void {
    const { isLinked, keptAnswer, referencedEntryId, capCounts } = facts;
    this.standings.set(command.memberId, facts);
    if (isLinked) this.links.add(linkName(command));
    if (keptAnswer) this.answers.set(keyName(keptAnswer.scope, keptAnswer.key), keptAnswer);
    if (referencedEntryId) this.references.set(referenceName(command), referencedEntryId);
    if (capCounts && command.memberId) this.caps.learn(command.memberId, capCounts);
  }

  get hasChanged(): boolean {
    return this.changes.entries.length + this.holds.changedHolds.size + this.holds.changedCodes.size > 0;
  }

  memberOf({ memberId }: { memberId?: string | null }): MemberAccount | undefined {
    return this.members.get(memberId);
  }

  partnerOf({ partnerId }: { partnerId?: number | null }): PartnerInBooks | undefined {
    return this.partners.get(partnerId);
  }

  statusOf(command: Command): MemberStatus | undefined {
    return this.standings.get(command.memberId)?.memberStatus ?? undefined;
  }

  /** The account that the command's has been merged into. */
  successorOf(command: Command): string | undefined {
    return this.standings.get(command.memberId)?.mergedInto ?? undefined;
  }

  isLinked(command: Command): boolean {
    return this.links.has(linkName(command));
  }

  answerKeptFor(command: Command): IdempotencyRecord | undefined {
    return command.key === undefined ? undefined : this.answers.get(keyName(callerOf(command), command.key));
  }

  entryWithReferenceOf(command: Command): string | undefined {
    return command.notes.reference === null ? undefined : this.references.get(referenceName(command));
  }

  record(command: Command, { entry, ...after }: Posting): void {
    const [member, partner, undone] = [this.memberOf(entry), this.partnerOf(entry), this.undone.get(entry.originalId)];
    this.changes.entries.push(entry);
    if (member) this.changes.members.add(Object.assign(member, after.member));
    if (partner) this.changes.partners.add(Object.assign(partner, after.partner));
    if (entry.reference !== null) this.references.set(referenceName(command), entry.id);
    if (entry.capDay !== null && member && partner) {
      this.caps.add({
        memberId: member.id,
        day: entry.capDay,
        partnerId: partner.id,
        earned: entry.amount + (entry.uncovered ?? 0),
      });
    }
    if (!undone) return;
    undone[entry.operation === 'expiry' ? 'expired' : 'corrected'] += Math.abs(entry.amount) + (entry.forgone ?? 0);
    undone.expired -= entry.forgone ?? 0;
  }

  keep(answer: IdempotencyRecord): void {
    const name = keyName(answer.scope, answer.key);
    const lapsed = this.answers.get(name);
    if (lapsed) this.changes.lapsedAnswers.push(lapsed);
    this.answers.set(name, answer);
    this.changes.answers.push(answer);
  }
}

const keyName = (scope: number, key: string): string => `${scope}:${key}`;
const linkName = ({ partnerId, memberId }: Command): string => `${partnerId}:${memberId}`;
const referenceName = (command: Command): string =>
  `${command.partnerId}:${referencedAs(command)}:${command.notes.reference}`;
