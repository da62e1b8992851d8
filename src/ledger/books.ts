import type { MemberStatus } from '../members/member.entity.js';
import type { Caps, Programme } from '../programme/programme.entity.js';
import type { MemberAccount, PartnerAccount } from './accounts.js';
import { callerOf, type Command } from './commands.js';
import type { Entry } from './entry.js';
import type { KeptAnswer } from './idempotency.js';

export type ProgrammeTerms = Pick<Programme, 'timeZone' | 'dailyCap' | 'monthlyCap' | 'lateEarnDays'>;
export type PartnerInBooks = PartnerAccount & Caps & { clientId: string; name: string };

export interface CapCount {
  memberId: string;
  day: string;
  partnerId: number;
  earned: number;
}

/** What the database holds, beyond the accounts, that bears on one command. */
export interface Facts {
  isLinked: boolean | null;
  memberStatus: MemberStatus | null;
  keptAnswer: KeptAnswer | null;
  referencedEntryId: string | null;
  capCounts: CapCount[] | null;
}

/** All that a batch has to write. */
export interface Changes {
  entries: Entry[];
  members: Set<MemberAccount>;
  partners: Set<PartnerAccount>;
  capCounts: Set<CapCount>;
  answers: KeptAnswer[];
  /** Keys past their 24 hours, not yet purged, that this batch uses anew. */
  lapsedAnswers: KeptAnswer[];
}

/** The part of the books that one batch has locked, as it stands after the commands settled so far. */
export class Books {
  readonly changes: Changes = {
    entries: [],
    members: new Set(),
    partners: new Set(),
    capCounts: new Set(),
    answers: [],
    lapsedAnswers: [],
  };
  private readonly members: Map<string | undefined, MemberAccount>;
  private readonly partners: Map<number | undefined, PartnerInBooks>;
  private readonly links = new Set<string>();
  private readonly statuses = new Map<string | undefined, MemberStatus | null>();
  private readonly answers = new Map<string, KeptAnswer>();
  private readonly references = new Map<string, string>();
  private readonly capCounts = new Map<string, Map<string, CapCount>>();

  constructor(
    readonly programme: ProgrammeTerms,
    partners: PartnerInBooks[],
    members: MemberAccount[],
  ) {
    this.partners = new Map(partners.map((partner) => [partner.id, partner]));
    this.members = new Map(members.map((member) => [member.id, member]));
  }

  learn(command: Command, { isLinked, memberStatus, keptAnswer, referencedEntryId, capCounts }: Facts): void {
    this.statuses.set(command.memberId, memberStatus);
    if (isLinked) this.links.add(linkName(command));
    if (keptAnswer) this.answers.set(keyName(keptAnswer.scope, keptAnswer.key), keptAnswer);
    if (referencedEntryId) this.references.set(referenceName(command), referencedEntryId);
    for (const count of capCounts ?? []) this.countsOf(count.memberId).set(countName(count), count);
  }

  memberOf(command: Command): MemberAccount | undefined {
    return this.members.get(command.memberId);
  }

  partnerOf(command: Command): PartnerInBooks | undefined {
    return this.partners.get(command.partnerId);
  }

  statusOf(command: Command): MemberStatus | undefined {
    return this.statuses.get(command.memberId) ?? undefined;
  }

  isLinked(command: Command): boolean {
    return this.links.has(linkName(command));
  }

  answerKeptFor(command: Command): KeptAnswer | undefined {
    return command.key === undefined ? undefined : this.answers.get(keyName(callerOf(command), command.key));
  }

  entryWithReferenceOf(command: Command): string | undefined {
    return command.notes.reference === null ? undefined : this.references.get(referenceName(command));
  }

  capCountsOf(memberId: string): Iterable<CapCount> {
    return this.countsOf(memberId).values();
  }

  /** The accounts are given as they stand after the entry. */
  record(command: Command, entry: Entry, after: { member?: MemberAccount; partner?: PartnerAccount }): void {
    const [member, partner] = [this.memberOf(command), this.partnerOf(command)];
    this.changes.entries.push(entry);
    if (member) this.changes.members.add(Object.assign(member, after.member));
    if (partner) this.changes.partners.add(Object.assign(partner, after.partner));
    if (entry.reference !== null) this.references.set(referenceName(command), entry.id);
    if (entry.capDay !== null && member && partner) {
      this.countTowardsCaps({ memberId: member.id, day: entry.capDay, partnerId: partner.id, earned: entry.amount });
    }
  }

  keep(answer: KeptAnswer): void {
    const name = keyName(answer.scope, answer.key);
    const lapsed = this.answers.get(name);
    if (lapsed) this.changes.lapsedAnswers.push(lapsed);
    this.answers.set(name, answer);
    this.changes.answers.push(answer);
  }

  private countTowardsCaps(more: CapCount): void {
    const counts = this.countsOf(more.memberId);
    const count = counts.get(countName(more)) ?? { ...more, earned: 0 };
    count.earned += more.earned;
    counts.set(countName(count), count);
    this.changes.capCounts.add(count);
  }

  private countsOf(memberId: string): Map<string, CapCount> {
    let counts = this.capCounts.get(memberId);
    if (!counts) this.capCounts.set(memberId, (counts = new Map<string, CapCount>()));
    return counts;
  }
}

const keyName = (scope: number, key: string): string => `${scope}:${key}`;
const linkName = ({ partnerId, memberId }: Command): string => `${partnerId}:${memberId}`;
const countName = ({ day, partnerId }: CapCount): string => `${day}:${partnerId}`;
const referenceName = ({ partnerId, operation, notes }: Command): string =>
  `${partnerId}:${operation}:${notes.reference}`;
