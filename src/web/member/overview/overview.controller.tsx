import { Controller, Get, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, type BrowserCaller } from '../../../guards/caller.js';
import { Referrals } from '../../../modules/bonuses/referrals.service.js';
import { Balances } from '../../../modules/ledger/balances.service.js';
import { HistoryQuery } from '../../../modules/ledger/history.input.js';
import { OpenHolds } from '../../../modules/ledger/holds/open-holds.service.js';
import { Passbook } from '../../../modules/ledger/passbook.service.js';
import { TermsService } from '../../../modules/members/terms.service.js';
import { SpendingLocks } from '../../../modules/pins/spending-locks.service.js';
import { Switches } from '../../../modules/programme/switches.service.js';
import { RunningOffers } from '../../../modules/purchases/running-offers.service.js';
import { Directory } from '../../../modules/rewards/directory.service.js';
import { ShownTillCodes } from '../../../modules/sparks/shown-till-codes.service.js';
import { OwnVouchers } from '../../../modules/vouchers/own-vouchers.service.js';
import { Access, signedIn } from '../../../platform/http/access.js';
import { inspectQuery } from '../../../platform/http/input.js';
import { Settings } from '../../../platform/settings/settings.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { urlWith } from '../../../ui/url.js';
import { PATHS } from '../../shared/paths.js';
import { Viewers } from '../../shared/viewers.service.js';
import { HistoryLines } from '../history/history-lines.service.js';
import { withLink } from '../referral/referral-card.js';
import { OverviewPage } from './overview.page.js';

const RECENT_LINES = '5';
const REWARDS_SHOWN = 4;

@Controller(PATHS.overview)
@Access(signedIn())
@UseFilters(PageFilter)
export class OverviewController {
  constructor(
    private readonly viewers: Viewers,
    private readonly referrals: Referrals,
    private readonly settings: Settings,
    private readonly balances: Balances,
    private readonly holds: OpenHolds,
    private readonly passbook: Passbook,
    private readonly offers: RunningOffers,
    private readonly directory: Directory,
    private readonly terms: TermsService,
    private readonly historyLines: HistoryLines,
    private readonly vouchers: OwnVouchers,
    private readonly tillCodes: ShownTillCodes,
    private readonly locks: SpendingLocks,
    private readonly switches: Switches,
  ) {}

  @Get()
  async show(@CurrentCaller() caller: BrowserCaller, @Res() reply: FastifyReply): Promise<void> {
    // Released addresses have the history's filters on this page.
    const historyUrl = urlWith(PATHS.history, inspectQuery(HistoryQuery, reply.request).input);
    if (historyUrl !== PATHS.history) return seeOther(reply, historyUrl);

    const viewer = await this.viewers.of(caller, reply);
    const { id } = viewer.member;
    const balance = await this.balances.ofMember(id);
    const holds = balance.sparksHeld > 0 ? await this.holds.byPartner(id) : [];
    const lines = await this.historyLines.explain((await this.passbook.page(id, { limit: RECENT_LINES })).lines);
    const offers = await this.offers.atLinkedPartners(id, viewer.timeZone);
    const catalogue = await this.directory.current();
    const best = catalogue.bestWithin(balance.sparksAvailable, REWARDS_SHOWN);
    const rewards = best.length > 0 ? best : catalogue.showcase(REWARDS_SHOWN);
    const pendingTerms = await this.terms.pendingFor(id);
    const referral = withLink(await this.referrals.standingOf({ memberId: id }), this.settings.publicUrl);
    const canPay = balance.sparksAvailable > 0 && (await this.tillCodes.payeesOf({ memberId: id })).length > 0;
    const canSend = balance.sparksAvailable > 0 && (await this.switches.current()).transfers;
    const vouchers = await this.vouchers.summaryOf(id);
    const page = (
      <OverviewPage
        referral={referral}
        isLocked={await this.locks.isLocked(id)}
        {...{ viewer, balance, holds, offers, lines, catalogue, rewards, pendingTerms, canPay, canSend, vouchers }}
      />
    );
    sendPage(reply, page, {
      imageUrls: rewards.map(({ imageUrl }) => imageUrl),
    });
  }
}
