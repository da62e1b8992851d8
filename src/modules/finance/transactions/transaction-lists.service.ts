import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { msg } from '../../../platform/i18n/message.js';
import { isUuid } from '../../../platform/input/checks.js';
import { windowOf } from '../../../platform/input/paging.js';
import { parseInstant } from '../../../platform/input/times.js';
import { invalidRequest } from '../../../platform/refusal.js';
import { entryKindOf } from '../../ledger/entry-kinds.js';
import type { EntryFilter, Span } from '../../ledger/list/entry-filter.js';
import { EntryList, type EntryPage } from '../../ledger/list/entry-list.service.js';
import { readsWholePartner } from '../../ledger/list/index-parts.js';
import type { ListedEntry } from '../../ledger/list/listed-entry.js';
import { parseIdentifier } from '../../members/identifier.js';
import { accountIdsOf, type Member } from '../../members/member.entity.js';
import { MembersService } from '../../members/members.service.js';
import type { Partner } from '../../partners/partner.entity.js';
import { PartnersService } from '../../partners/partners.service.js';
import { parseLocalDay } from '../../programme/calendar.js';
import { daysInOrder } from '../../programme/date-ranges.js';
import { ProgrammeService } from '../../programme/programme.service.js';
import { FinanceCalendar } from '../months.js';
import { OriginLookups, type OriginChoices } from './origin-lookups.service.js';
import { asPartnerSees } from './partner-view.js';
import { spansAtRate } from './rate-spans.js';
import { reportLineOf, type ReportLine } from './report-lines.js';
import { transactionsCsv } from './transactions-csv.js';
import type { TransactionFilters, TransactionsQuery } from './transactions.input.js';

export interface TransactionList extends EntryPage {
  query: TransactionsQuery;
  /** What the query's `partner`, `member` and `line` name. */
  partner?: Partner;
  member?: Member;
  line?: ReportLine;
  /** Only in the list of one partner. */
  originChoices?: OriginChoices;
}

type Resolved = Pick<TransactionList, 'partner' | 'member' | 'line'> & { filter: EntryFilter };

/** Lists and files of transactions. With `owner` they have only that partner's, and only what its API would tell it. */
@Injectable()
export class TransactionLists {
  constructor(
    private readonly dataSource: DataSource,
    private readonly entries: EntryList,
    private readonly origins: OriginLookups,
    private readonly members: MembersService,
    private readonly partners: PartnersService,
    private readonly programme: ProgrammeService,
  ) {}

  async page(query: TransactionsQuery, owner?: Partner): Promise<TransactionList> {
    const { filter, ...named } = await this.resolve(query, owner);
    const { after, before, sort } = query;
    if (readsWholePartner(filter) && !query.month && !(query.from && query.to))
      throw invalidRequest({ without: msg('transactions.needsPeriod') });
    const page = await this.entries.page(filter, { isAscending: sort === 'time', ...windowOf(query), after, before });
    const transactions = owner ? page.transactions.map(asPartnerSees) : page.transactions;
    const originChoices = named.partner && (await this.origins.choicesOf(named.partner.id, query));
    return { ...page, transactions, query, ...named, originChoices };
  }

  /** A bad query is refused here, before anything has been written. */
  async csv(query: TransactionFilters, owner?: Partner): Promise<AsyncGenerator<string>> {
    const [{ filter, line }, { timeZone }] = [await this.resolve(query, owner), await this.programme.get()];
    const hasOrigins = await this.origins.areUsed(filter.partnerId);
    const entries = this.entries.all(filter, query.sort === 'time');
    return transactionsCsv(owner ? forPartner(entries) : entries, {
      timeZone,
      line,
      isForPartner: !!owner,
      hasOrigins,
    });
  }

  private async resolve(query: TransactionFilters, owner: Partner | undefined): Promise<Resolved> {
    const partner = owner ?? (query.partner ? await this.partners.get(query.partner) : undefined);
    const member = query.member && !owner ? await this.members.get(query.member) : undefined;
    const line = query.line ? reportLineOf(query.line, partner !== undefined) : undefined;
    const kinds = query.kind ? [query.kind].filter((kind) => line?.kinds.includes(kind) ?? true) : line?.kinds;
    const ownersMember = owner && query.member ? [query.member].filter(isUuid) : undefined;
    const filter: EntryFilter = {
      partnerId: partner?.id,
      accountIds: member ? accountIdsOf(member) : ownersMember,
      kinds,
      hasForgone: line?.hasForgone,
      ...(await this.origins.filterOf(query, partner?.id)),
      ...(await this.timesOf(query, partner, line)),
    };
    const q = query.q?.trim();
    return { partner, member, line, filter: q ? await this.narrow(filter, q, owner !== undefined) : filter };
  }

  private async timesOf(
    { from, to, since, until, month, rate }: TransactionFilters,
    partner: Partner | undefined,
    line: ReportLine | undefined,
  ): Promise<Pick<EntryFilter, 'recorded' | 'priced'>> {
    const days = [
      ...(from || to ? [await this.spanOfDays(from, to)] : []),
      ...(since || until ? [spanOfInstants(since, until)] : []),
    ];
    if (!month) return { recorded: days };
    const calendar = await FinanceCalendar.read(this.dataSource);
    const period = calendar.periodOf(month);
    if (!rate) return { recorded: [...days, { from: period.startsAt, until: period.endsAt }] };
    if (!partner) throw invalidRequest({ rate: msg('transactions.needsPricedLine') });
    const { recorded, priced } = await spansAtRate(this.dataSource, calendar, period, { partnerId: partner.id, rate });
    // An entry that corrects nothing is priced at its own time, which the index can then find.
    const hasOwnTime = line?.kinds.every((operation) => !('corrects' in entryKindOf({ operation })));
    const hull = { from: priced[0] ? priced[0].from : period.endsAt, until: priced.at(-1)?.until };
    return { recorded: [...days, recorded, ...(hasOwnTime ? [hull] : [])], priced };
  }

  private async spanOfDays(from?: string, to?: string): Promise<Span> {
    const { timeZone } = await this.programme.get();
    const { from: first, to: last } = daysInOrder({ from, to });
    return {
      from: first ? new Date(parseLocalDay(first, timeZone).startMs) : undefined,
      until: last ? new Date(parseLocalDay(last, timeZone).endMs) : undefined,
    };
  }

  /** Text that is no receipt may name a member. A partner can name one only by an ID that its transactions have. */
  private async narrow(filter: EntryFilter, q: string, isForPartner: boolean): Promise<EntryFilter> {
    const ids = await this.entries.idsOf(q, filter.partnerId);
    if (ids.length > 0 || filter.accountIds) return { ...filter, ids };
    if (isForPartner) return isUuid(q) ? { ...filter, accountIds: [q] } : { ...filter, ids };
    const identifier = parseIdentifier(q);
    const member = await (identifier ? this.members.findBy(identifier) : this.members.find(q));
    return member ? { ...filter, accountIds: accountIdsOf(member) } : { ...filter, ids };
  }
}

function spanOfInstants(since = '', until = ''): Span {
  const last = parseInstant(until);
  return { from: parseInstant(since), until: last && new Date(last.getTime() + 1) };
}

async function* forPartner(entries: AsyncIterable<ListedEntry>): AsyncGenerator<ListedEntry> {
  for await (const entry of entries) yield asPartnerSees(entry);
}
