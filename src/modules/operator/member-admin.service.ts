import { Injectable } from '@nestjs/common';
import { isUuid } from '../../platform/input/checks.js';
import { notFound } from '../../platform/refusal.js';
import { Passwords } from '../auth/sign-in/passwords/passwords.service.js';
import type { StaffRole } from '../auth/staff/rights.js';
import { StaffService } from '../auth/staff/staff.service.js';
import { Activity } from '../ledger/activity.service.js';
import { Balances, type Balance } from '../ledger/balances.service.js';
import type { HistoryQuery } from '../ledger/history.input.js';
import { History, type HistoryPage } from '../ledger/history.service.js';
import { MemberStatusService, type Suspension } from '../lifecycle/member-status.service.js';
import { MergeService } from '../lifecycle/merge.service.js';
import { parseIdentifier } from '../members/identifier.js';
import { LinksService } from '../members/links.service.js';
import type { Member, Profile } from '../members/member.entity.js';
import type { MemberChanges, NewMember } from '../members/member.input.js';
import { MembersService, requireNotErased } from '../members/members.service.js';
import { PartnersService } from '../partners/partners.service.js';
import { instantNamed } from '../programme/calendar.js';
import { ProgrammeService } from '../programme/programme.service.js';
import type { BalanceQuery, MemberSearch, MergeRequest, StatusAction } from './operator.input.js';

export interface MemberView
  extends
    Pick<
      Member,
      'id' | 'phone' | 'email' | 'roles' | 'staffRole' | 'status' | 'eraseAt' | 'verificationAskedAt' | 'formerIds'
    >,
    Profile,
    Balance {
  suspensions: Suspension[];
  hasPassword: boolean;
  needsPasswordAndCode: boolean;
  links: string[];
  createdAt: string;
}

export interface MemberAnswer {
  member: MemberView;
}

/** What operators do with members, by the API or the command line. */
@Injectable()
export class MemberAdmin {
  constructor(
    private readonly members: MembersService,
    private readonly links: LinksService,
    private readonly partners: PartnersService,
    private readonly passwords: Passwords,

    private readonly balances: Balances,
    private readonly history: History,
    private readonly standing: MemberStatusService,
    private readonly staff: StaffService,
    private readonly merging: MergeService,
    private readonly activity: Activity,
    private readonly programme: ProgrammeService,
  ) {}

  async create(input: NewMember): Promise<MemberAnswer> {
    return this.answer(await this.members.create(input));
  }

  async get(id: string): Promise<MemberAnswer> {
    return this.answer(await this.members.get(id));
  }

  async search({ identifier, q, awaiting }: MemberSearch): Promise<{ members: MemberView[] }> {
    const found = awaiting
      ? await this.members.awaitingVerification()
      : await this.matching(identifier ?? q ?? '', identifier === undefined);
    const members: MemberView[] = [];
    for (const member of found)
      if (member && !members.some(({ id }) => id === member.id)) members.push((await this.answer(member)).member);
    return { members };
  }

  /** Of a member who is named by ID, phone or e-mail address. */
  async idOf(who: unknown): Promise<string> {
    const typed = typeof who === 'string' ? who.trim() : '';
    const identifier = parseIdentifier(typed);
    const member = await (isUuid(typed) ? this.members.find(typed) : identifier && this.members.findBy(identifier));
    if (!member) throw notFound('member');
    return member.id;
  }

  async setVerified(id: string, isGranted: boolean): Promise<MemberAnswer> {
    return this.answer(await this.members.setVerified(id, isGranted));
  }

  async setStaffRole(id: string, role: StaffRole | null): Promise<MemberAnswer> {
    await this.staff.setRole(id, role);
    return this.get(id);
  }

  async resetAuthenticator(id: string): Promise<MemberAnswer> {
    await this.staff.resetAuthenticator(id);
    return this.get(id);
  }

  async changeStatus(id: string, what: StatusAction, reason: string | null): Promise<MemberAnswer> {
    const change = { byPartnerId: null, reason };
    await (what === 'erase' ? this.standing.close(id, change, { eraseNow: true }) : this.standing[what](id, change));
    return this.get(id);
  }

  async update(id: string, changes: MemberChanges): Promise<MemberAnswer> {
    return this.answer(await this.members.update(id, changes));
  }

  async setLink(id: string, clientId: string, isLinked: boolean): Promise<MemberAnswer> {
    const member = await this.members.get(id);
    const partner = await this.partners.get(clientId);
    if (isLinked) requireNotErased(member);
    await (isLinked ? this.links.record(member.id, partner.id) : this.links.end(member.id, partner.id));
    return this.answer(member);
  }

  /** For a member who has lost both password and recovery key, once the operator is sure who they are. */
  async removePassword(id: string): Promise<MemberAnswer> {
    const member = await this.members.get(id);
    await this.passwords.remove(member.id);
    return this.answer(member);
  }

  async transactions(id: string, query: HistoryQuery): Promise<HistoryPage> {
    return this.history.read((await this.members.get(id)).id, query, 'operator');
  }

  async balanceAt(id: string, { at }: BalanceQuery): Promise<{ at: Date; balance: number }> {
    const time = instantNamed(at, 'last', (await this.programme.get()).timeZone);
    return { at: time, balance: await this.activity.balanceAt((await this.members.get(id)).id, time) };
  }

  async merge(id: string, { userId }: MergeRequest): Promise<MemberAnswer> {
    await this.merging.merge(userId, id);
    return this.get(id);
  }

  private async matching(typed: string, mayBeAnything: boolean): Promise<(Member | undefined)[]> {
    const identifier = parseIdentifier(typed);
    const ids = mayBeAnything ? [typed.trim(), ...(await this.activity.membersWith(typed.trim()))] : [];
    return Promise.all([
      ...(identifier ? [this.members.findBy(identifier)] : []),
      ...ids.map((id) => this.members.find(id)),
    ]);
  }

  private async answer(member: Member): Promise<MemberAnswer> {
    const { id, phone, email, roles, name, username, avatarUrl, bio, website, github, twitter, discord } = member;
    const profile = { name, username, avatarUrl, bio, website, github, twitter, discord };
    const { status, staffRole, eraseAt, verificationAskedAt } = member;
    const [suspensions, linked, balance, password] = await Promise.all([
      this.standing.suspensionsOf(id),
      this.links.partnersOf(id),
      this.balances.ofMember(id),
      this.passwords.of(id),
    ]);
    const signIn = { hasPassword: password !== undefined, needsPasswordAndCode: password?.needsCodeToo ?? false };
    const links = linked.map(({ partner }) => partner.clientId);
    const createdAt = member.createdAt.toISOString();
    const standing = { status, suspensions, eraseAt, verificationAskedAt, staffRole, formerIds: member.formerIds };
    return { member: { id, phone, email, ...profile, roles, ...standing, links, ...signIn, createdAt, ...balance } };
  }
}
