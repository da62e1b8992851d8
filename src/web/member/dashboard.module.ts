import { Module } from '@nestjs/common';
import { PasswordsModule } from '../../modules/auth/sign-in/passwords/passwords.module.js';
import { SignInModule } from '../../modules/auth/sign-in/sign-in.module.js';
import { BonusesModule } from '../../modules/bonuses/bonuses.module.js';
import { CardsModule } from '../../modules/cards/cards.module.js';
import { ClaimsModule } from '../../modules/claims/claims.module.js';
import { LedgerModule } from '../../modules/ledger/ledger.module.js';
import { SelfServiceModule } from '../../modules/lifecycle/self-service/self-service.module.js';
import { MembersModule } from '../../modules/members/members.module.js';
import { MessagingModule } from '../../modules/messaging/messaging.module.js';
import { NoticeChoicesModule } from '../../modules/notices/notice-choices.module.js';
import { NoticesModule } from '../../modules/notices/notices.module.js';
import { PartnersModule } from '../../modules/partners/partners.module.js';
import { PinsModule } from '../../modules/pins/pins.module.js';
import { WarningSenderModule } from '../../modules/pins/warning-sender.module.js';
import { ProgrammeModule } from '../../modules/programme/programme.module.js';
import { SwitchesModule } from '../../modules/programme/switches.module.js';
import { PurchasesModule } from '../../modules/purchases/purchases.module.js';
import { PurchaseRecordsModule } from '../../modules/purchases/records/purchase-records.module.js';
import { RewardsModule } from '../../modules/rewards/rewards.module.js';
import { SparksModule } from '../../modules/sparks/sparks.module.js';
import { TransfersModule } from '../../modules/transfers/transfers.module.js';
import { VoucherPagesModule } from '../../modules/vouchers/voucher-pages.module.js';
import { WebSharedModule } from '../shared/shared.module.js';
import { AccountController } from './account/account.controller.js';
import { CloseController } from './account/close.controller.js';
import { ContactController } from './account/contact.controller.js';
import { DownloadController } from './account/download.controller.js';
import { MergeController } from './account/merge.controller.js';
import { NoticesController } from './account/notices.controller.js';
import { TermsController } from './account/terms.controller.js';
import { CardController } from './card/card.controller.js';
import { OwnClaimsController } from './claims/claims.controller.js';
import { HomeController } from './directory/home.controller.js';
import { PartnerDirectoryController } from './directory/partner-directory.controller.js';
import { RewardDirectoryController } from './directory/reward-directory.controller.js';
import { Shoppers } from './directory/shoppers.service.js';
import { HelpController } from './help/help.controller.js';
import { HistoryLines } from './history/history-lines.service.js';
import { HistoryPageController } from './history/history.controller.js';
import { LanguageController, TillLanguageController } from './language/language.controller.js';
import { OverviewController } from './overview/overview.controller.js';
import { ConnectedPartnersController } from './partners/partners.controller.js';
import { PayController } from './pay/pay.controller.js';
import { ProfileController } from './profile/profile.controller.js';
import { SpendingLimitsController } from './protection/limits.controller.js';
import { SpendingLockController } from './protection/lock.controller.js';
import { PinController } from './protection/pin.controller.js';
import { InviteController } from './referral/invite.controller.js';
import { ReferralController } from './referral/referral.controller.js';
import { SendEligibility } from './send/send-eligibility.service.js';
import { SendTickets } from './send/send-tickets.service.js';
import { SendController } from './send/send.controller.js';
import { RedeemPageController } from './vouchers/redeem.controller.js';
import { VoucherOffers } from './vouchers/voucher-offers.service.js';
import { OwnVouchersController } from './vouchers/vouchers.controller.js';

@Module({
  imports: [
    BonusesModule,
    CardsModule,
    ClaimsModule,
    LedgerModule,
    MembersModule,
    MessagingModule,
    NoticeChoicesModule,
    NoticesModule,
    PartnersModule,
    PasswordsModule,
    PinsModule,
    ProgrammeModule,
    PurchaseRecordsModule,
    PurchasesModule,
    RewardsModule,
    SelfServiceModule,
    SignInModule,
    SparksModule,
    SwitchesModule,
    TransfersModule,
    VoucherPagesModule,
    WarningSenderModule,
    WebSharedModule,
  ],
  providers: [HistoryLines, VoucherOffers, SendEligibility, SendTickets, Shoppers],
  controllers: [
    HomeController,
    RewardDirectoryController,
    PartnerDirectoryController,
    HelpController,
    LanguageController,
    TillLanguageController,
    OverviewController,
    CardController,
    HistoryPageController,
    OwnClaimsController,
    ConnectedPartnersController,
    PayController,
    SendController,
    ProfileController,
    ReferralController,
    InviteController,
    AccountController,
    ContactController,
    DownloadController,
    PinController,
    SpendingLockController,
    SpendingLimitsController,
    CloseController,
    MergeController,
    NoticesController,
    TermsController,
    OwnVouchersController,
    RedeemPageController,
  ],
})
export class DashboardModule {}
