import { Injectable } from '@nestjs/common';
import { hasRight, type OperatorActor } from '../../../modules/auth/staff/rights.js';
import type { PastStop } from '../../../modules/leaks/credential-stops.service.js';
import type { ListedEntry } from '../../../modules/ledger/list/listed-entry.js';
import { LeakAdmin } from '../../../modules/operator/leak-admin.service.js';
import { MemberAdmin } from '../../../modules/operator/member-admin.service.js';
import { MemberFinder } from '../../../modules/operator/member-finder.service.js';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import { ShopAdmin } from '../../../modules/operator/shop-admin.service.js';
import { TransactionAdmin } from '../../../modules/operator/transaction-admin.service.js';
import type { PartnerView } from '../../../modules/partners/partner.view.js';
import { parseRangeBound } from '../../../modules/programme/date-ranges.js';
import type { RecallPreview, RecallView } from '../../../modules/recalls/recall.js';
import { Recalls } from '../../../modules/recalls/recalls.service.js';
import type { TillView } from '../../../modules/shops/shop-views.js';
import { Clock, SECOND_MS } from '../../../platform/clock.js';
import { dayOrInstant, parseLocalTime } from '../../../platform/input/times.js';
import { Refusal } from '../../../platform/refusal.js';
import type { ConsoleContext } from '../layout.js';
import { memberTitle } from '../members/member-name.js';
import type { LeakScope } from './recall-paths.js';
import type { ScopeQuery } from './recall-queries.js';
import { earnFilters } from './recall-words.js';

const SAMPLE = '10';
/** Any other till is reached from its own page. */
const MAX_TILL_CHOICES = 500;

export interface RecallDraft {
  partner: PartnerView;
  /** What could be read of the query, with the member's ID and with instants. */
  scope: LeakScope;
  problems: Partial<Record<'userId' | 'from' | 'to', string>>;
  till?: TillView;
  tills: TillView[];
  member?: { title: string; identifier: string };
  stops: { partner?: PastStop; till?: PastStop };
  unfinished: RecallView[];
  /** Only once the scope has a start and no problem, and for those who may recall. */
  found?: { preview: RecallPreview; newest: ListedEntry[]; hasLaterEarns: boolean };
}

/** Gathers what the page that answers a leak shows. */
@Injectable()
export class RecallDrafts {
  constructor(
    private readonly partners: PartnerAdmin,
    private readonly shops: ShopAdmin,
    private readonly members: MemberAdmin,
    private readonly finder: MemberFinder,
    private readonly transactions: TransactionAdmin,
    private readonly leaks: LeakAdmin,
    private readonly recalls: Recalls,
    private readonly clock: Clock,
  ) {}

  async of({ actor, timeZone }: ConsoleContext, clientId: string, query: ScopeQuery): Promise<RecallDraft> {
    const { partner } = await this.partners.get(actor, clientId);
    const till = query.tillId ? (await this.shops.getTill(actor, clientId, query.tillId)).till : undefined;
    const member = query.userId ? await this.memberNamed(actor, query.userId) : undefined;
    const [from, to] = [boundOf(query.from, 'first', timeZone), boundOf(query.to, 'last', timeZone)];
    const problems: RecallDraft['problems'] = {};
    if (query.userId && !member) problems.userId = 'No member has that phone number, address, card or ID.';
    if (query.from && !from) problems.from = 'Enter a date and a time.';
    if (query.to && !to) problems.to = 'Enter a date and a time, or leave it empty.';
    if (from && from > (to ?? this.clock.now()))
      problems.from = to ? 'Choose a time before the end.' : 'Choose a time that has passed.';
    const scope = {
      ...{ clientId, tillId: till?.id, userId: member?.id },
      ...{ from: from?.toISOString(), to: to?.toISOString(), alertId: query.alertId },
    };
    const isReady = Object.keys(problems).length === 0 && hasRight(actor.role, 'sparks_write');
    return {
      ...{ partner, scope, problems, till, member },
      tills: await this.tillChoices(actor, clientId, till),
      stops: {
        partner: await this.leaks.lastStop(actor, clientId),
        till: till && (await this.leaks.lastStop(actor, clientId, till.id)),
      },
      unfinished: [
        ...(await this.recalls.list(actor, { clientId, status: 'running' })).recalls,
        ...(await this.recalls.list(actor, { clientId, status: 'pending' })).recalls,
      ],
      found: isReady && scope.from ? await this.find(actor, { ...scope, from: scope.from }) : undefined,
    };
  }

  private async find(actor: OperatorActor, scope: LeakScope & { from: string }): Promise<RecallDraft['found']> {
    const { recall: preview } = await this.recalls.preview(actor, {
      ...scope,
      to: scope.to ?? (await this.recalls.presentTime(actor, scope.clientId)).toISOString(),
    });
    const earnsIn = async (filters: object): Promise<ListedEntry[]> =>
      (await this.transactions.list(actor, { ...earnFilters(preview), limit: SAMPLE, ...filters })).transactions;
    const afterwards = { since: new Date(Date.parse(preview.to) + 1).toISOString(), until: undefined, limit: '1' };
    const hasLaterEarns = Boolean(scope.to) && (await earnsIn(afterwards)).length > 0;
    return { preview, newest: await earnsIn({}), hasLaterEarns };
  }

  private async memberNamed(
    actor: OperatorActor,
    who: string,
  ): Promise<{ id: string; title: string; identifier: string } | undefined> {
    try {
      const { member } = await this.members.get(actor, await this.finder.idOf(actor, who));
      return { id: member.id, title: memberTitle(member), identifier: member.phone ?? member.email ?? member.id };
    } catch (error) {
      if (error instanceof Refusal && error.code === 'not_found') return undefined;
      throw error;
    }
  }

  /** Revoked tills are among them, as a stop revokes those that a thief added. */
  private async tillChoices(actor: OperatorActor, clientId: string, chosen?: TillView): Promise<TillView[]> {
    const tills = new Map(chosen ? [[chosen.id, chosen]] : []);
    for (const query of [{}, { status: 'revoked' }] as const) {
      let count = 0;
      for await (const till of await this.shops.allTills(actor, clientId, query)) {
        tills.set(till.id, till);
        if ((count += 1) === MAX_TILL_CHOICES) break;
      }
    }
    return [...tills.values()];
  }
}

/** The form's times have no fractions, so its end includes the whole of its last second. */
function boundOf(text: string | undefined, end: 'first' | 'last', timeZone: string): Date | undefined {
  if (!text || dayOrInstant(text, {})) return undefined;
  const time = parseRangeBound(text, end, timeZone);
  const isWholeSecond = parseLocalTime(text, timeZone)?.millisecond === 0;
  return end === 'last' && isWholeSecond ? new Date(time.getTime() + SECOND_MS - 1) : time;
}
