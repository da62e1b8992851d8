import { Injectable } from '@nestjs/common';
import { InstalledLanguages } from '../../platform/i18n/installed-languages.js';
import type { Page, PagedQuery } from '../../platform/input/paging.js';
import { changesBetween, withChanges } from '../auth/staff/audit-changes.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import type { OperatorActor } from '../auth/staff/rights.js';
import { Activity } from '../ledger/activity.service.js';
import { HistoryQuery } from '../ledger/history.input.js';
import { History, type HistoryPage } from '../ledger/history.service.js';
import { LinksService, type LinkedPartner } from '../members/links.service.js';
import { EMPTY_PROFILE } from '../members/member.entity.js';
import { NewMember, MemberChanges } from '../members/member.input.js';
import { MembersService, requireNotErased } from '../members/members.service.js';
import { PartnersService } from '../partners/partners.service.js';
import { parseRangeBound } from '../programme/date-ranges.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { MemberViews, type MemberResult } from './member-views.service.js';
import { BalanceQuery } from './operator.input.js';

/** Operators' use cases for a member's profile, links and history. */
@Injectable()
export class MemberAdmin {
  constructor(
    private readonly members: MembersService,
    private readonly links: LinksService,
    private readonly partners: PartnersService,
    private readonly history: History,
    private readonly activity: Activity,
    private readonly programme: ProgrammeService,
    private readonly views: MemberViews,
    private readonly languages: InstalledLanguages,
  ) {}

  @Requires('people_write')
  async create(_actor: OperatorActor, input: NewMember): Promise<MemberResult> {
    if (input.language) this.languages.require('language', [input.language]);
    return this.views.of(await this.members.create(input));
  }

  @Requires('people_read')
  async get(_actor: OperatorActor, id: string): Promise<MemberResult> {
    return this.views.of(await this.members.get(id));
  }

  @Requires('people_write')
  async setVerified(_actor: OperatorActor, id: string, isVerified: boolean): Promise<MemberResult> {
    return this.views.of(await this.members.setVerified(id, isVerified));
  }

  @Requires('people_write')
  async update(_actor: OperatorActor, id: string, changes: MemberChanges): Promise<MemberResult> {
    if (changes.language) this.languages.require('language', [changes.language]);
    const [before, after] = [await this.members.get(id), await this.members.update(id, changes)];
    const changed = changesBetween(before, after, ['roles', 'language']).filter(
      ({ field }) => field in EMPTY_PROFILE || field === 'roles' || field === 'language',
    );
    return withChanges(await this.views.of(after), changed);
  }

  @Requires('people_write')
  async setLink(_actor: OperatorActor, id: string, clientId: string, isLinked: boolean): Promise<MemberResult> {
    const member = await this.members.get(id);
    const partner = await this.partners.get(clientId);
    if (isLinked) requireNotErased(member);
    await (isLinked ? this.links.record(member.id, partner.id) : this.links.end(member.id, partner.id));
    return this.views.of(member);
  }

  @Requires('people_read')
  async linkedPartners(_actor: OperatorActor, id: string, query: PagedQuery): Promise<Page<LinkedPartner>> {
    return this.links.partnersOf((await this.members.get(id)).id, query);
  }

  @Requires('people_read')
  async transactions(_actor: OperatorActor, id: string, query: HistoryQuery): Promise<HistoryPage> {
    return this.history.read((await this.members.get(id)).id, query, 'operator');
  }

  @Requires('people_read')
  async balanceAt(_actor: OperatorActor, id: string, { at }: BalanceQuery): Promise<{ at: Date; balance: number }> {
    const time = parseRangeBound(at, 'last', (await this.programme.get()).timeZone);
    return { at: time, balance: await this.activity.balanceAt((await this.members.get(id)).id, time) };
  }
}
