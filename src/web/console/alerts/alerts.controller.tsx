import { Controller, Get, Param, Res, UseFilters, UseInterceptors } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AuditInterceptor } from '../../../guards/audit.interceptor.js';
import { staff } from '../../../guards/staff-rules.js';
import { AlertSubscriptions } from '../../../modules/alerts/alert-subscriptions.service.js';
import { AlertThresholds } from '../../../modules/alerts/alert-thresholds.service.js';
import type { AlertView } from '../../../modules/alerts/alert.js';
import { AlertsQuery } from '../../../modules/alerts/alerts.input.js';
import { Alerts } from '../../../modules/alerts/alerts.service.js';
import { actorPhrase, type Mention } from '../../../modules/audit/phrase.js';
import { ReferentLookup } from '../../../modules/audit/referents.service.js';
import { memberIdIn } from '../../../modules/auth/staff/rights.js';
import { LeakAdmin } from '../../../modules/operator/leak-admin.service.js';
import { MemberAdmin } from '../../../modules/operator/member-admin.service.js';
import { TransactionAdmin } from '../../../modules/operator/transaction-admin.service.js';
import { Recalls } from '../../../modules/recalls/recalls.service.js';
import { Access } from '../../../platform/http/access.js';
import { sendDownload } from '../../../platform/http/download.js';
import { QueryString } from '../../../platform/http/input.js';
import { StatusBadge } from '../../../ui/badges.js';
import { shortId } from '../../../ui/copy.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { sendPage } from '../../../ui/send-page.js';
import { AlertDetails, TRANSACTIONS_SHOWN } from '../../shared/alerts/alert-details.js';
import { alertFile } from '../../shared/alerts/alert-file.js';
import { AlertListing, openByDefault } from '../../shared/alerts/alert-listing.js';
import type { AlertSite } from '../../shared/alerts/alert-site.js';
import { transactionsOf } from '../../shared/alerts/alert-transactions.js';
import { statusOf } from '../../shared/alerts/alert-words.js';
import { Mentioned } from '../audit/mentioned.js';
import { ConsoleContexts } from '../console-contexts.service.js';
import { CONSOLE, ConsolePage, type ConsoleContext } from '../layout.js';
import { PageActions } from '../page-actions.js';
import { partnerFilter } from '../partners/partner-choices.js';
import { consoleShopPaths } from '../shops/shop-paths.js';
import { CONSOLE_SITE } from '../transactions/console-transactions.js';
import { alertsUrl } from './alert-paths.js';
import { leakScopeOf, stepsFor, type Leak } from './alert-steps.js';
import { AlertsFrame, ThresholdsPage } from './alerts.page.js';

@Controller(`${CONSOLE}/alerts`)
@Access(staff('people_read'))
@UseFilters(PageFilter)
export class ConsoleAlertsController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly alerts: Alerts,
    private readonly thresholds: AlertThresholds,
    private readonly subscriptions: AlertSubscriptions,
    private readonly transactions: TransactionAdmin,
    private readonly members: MemberAdmin,
    private readonly referents: ReferentLookup,
    private readonly leaks: LeakAdmin,
    private readonly recalls: Recalls,
  ) {}

  @Get()
  async list(@QueryString() query: AlertsQuery, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const { actor } = context;
    const page = await this.alerts.list(actor, openByDefault(query));
    const names = await this.referents.members([query, ...page.alerts].flatMap(({ userId }) => userId ?? []));
    const byPartner = { ...partnerFilter(await this.alerts.partners(actor, query.clientId)), name: 'clientId' };
    sendPage(
      reply,
      <AlertsFrame {...{ context, query }} mail={await this.subscriptions.get(actor)}>
        <AlertListing {...{ page, query }} site={siteWith(names)} partnerFilter={byPartner} />
      </AlertsFrame>,
    );
  }

  @Get('export')
  @UseInterceptors(AuditInterceptor)
  async export(@QueryString() query: AlertsQuery, @Res() reply: FastifyReply): Promise<void> {
    const { actor, timeZone } = await this.contexts.of(reply);
    const filters = openByDefault(query);
    sendDownload(
      reply,
      alertFile((window) => this.alerts.list(actor, { ...filters, ...window }), timeZone, { hasNotes: true }),
    );
  }

  @Get('rules')
  @Access(staff('policies_read'))
  async rules(@Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const [rules, mail] = [await this.thresholds.get(context.actor), await this.subscriptions.get(context.actor)];
    sendPage(reply, <ThresholdsPage {...{ context, rules, mail }} />);
  }

  @Get(':id')
  async show(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const { actor } = context;
    const alert = await this.alerts.get(actor, id);
    const { userId, resolvedBy, findings } = alert;
    const recent = await this.transactions.list(actor, { ...transactionsOf(alert), limit: TRANSACTIONS_SHOWN });
    const member = userId === null ? undefined : (await this.members.get(actor, userId)).member;
    const named = [userId, memberIdIn(resolvedBy ?? ''), ...findings.map(({ userIds }) => userIds)];
    const names = await this.referents.members(named.flatMap((ids) => ids ?? []));
    sendPage(
      reply,
      <ConsolePage
        context={context}
        tab="alerts"
        title={alert.title}
        badges={<StatusBadge of={statusOf(alert)} />}
        actions={
          alert.status === 'open' && <PageActions context={context} id={alert.id} main={[['resolve-alert', 'Check']]} />
        }
      >
        <AlertDetails
          {...{ alert, recent }}
          site={siteWith(names)}
          steps={stepsFor(context, alert, member, await this.leakOf(context, alert))}
          balance={member?.sparksBalance}
          resolvedBy={resolvedBy && <Mentioned phrase={actorPhrase(resolvedBy, names)} />}
        />
      </ConsolePage>,
    );
  }

  private async leakOf({ actor, can }: ConsoleContext, alert: AlertView): Promise<Leak | undefined> {
    const scope = leakScopeOf(alert);
    if (!scope || !can('sparks_write')) return undefined;
    const { clientId, tillId } = scope;
    const { recalls } = await this.recalls.list(actor, { clientId });
    return { scope, recalls, lastStop: await this.leaks.lastStop(actor, clientId, tillId) };
  }
}

function siteWith(names: Map<string, Mention>): AlertSite {
  return {
    path: alertsUrl(),
    transactions: CONSOLE_SITE,
    tillUrl: (clientId, tillId) => consoleShopPaths(clientId).till(tillId),
    memberName: (id) => names.get(id)?.text ?? shortId(id),
  };
}
