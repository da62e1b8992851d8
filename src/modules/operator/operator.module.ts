import { Module } from '@nestjs/common';
import { KeysModule } from '../auth/oidc/keys/keys.module.js';
import { PasswordsModule } from '../auth/sign-in/passwords/passwords.module.js';
import { StaffModule } from '../auth/staff/staff.module.js';
import { BonusRecordsModule } from '../bonuses/bonuses.module.js';
import { BudgetsModule } from '../budgets/budgets.module.js';
import { CardsModule } from '../cards/cards.module.js';
import { CashiersModule } from '../checkout/checkout.module.js';
import { TierCampaigns } from '../earning/managing/tier-campaigns.service.js';
import { FinanceModule } from '../finance/finance.module.js';
import { ImportsModule } from '../imports/imports.module.js';
import { LeaksModule } from '../leaks/leaks.module.js';
import { LedgerModule } from '../ledger/ledger.module.js';
import { LifecycleModule, MemberExportModule, PhoneReplacementModule } from '../lifecycle/lifecycle.module.js';
import { MembersModule } from '../members/members.module.js';
import { AccountMessagesModule } from '../messaging/account-messages.module.js';
import { MessagingModule } from '../messaging/messaging.module.js';
import { NoticeChoicesModule } from '../notices/notice-choices.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { PinsModule } from '../pins/pins.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { PurchaseRecordsModule } from '../purchases/records/purchase-records.module.js';
import { TransferPartiesModule } from '../transfers/transfers.module.js';
import { VoucherRecordsModule } from '../vouchers/voucher-records.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { AccountAdmin } from './account-admin.service.js';
import { ArchiveAdmin } from './archive-admin.service.js';
import { CardAdmin } from './card-admin.service.js';
import { CardBatchAdmin } from './card-batch-admin.service.js';
import { CheckoutAdmin } from './checkout-admin.service.js';
import { FinanceAdmin } from './finance-admin.service.js';
import { ImportAdmin } from './import-admin.service.js';
import { MappingAdmin } from './mapping-admin.service.js';
import { IntegrationAdmin } from './integration-admin.service.js';
import { KeyAdmin } from './key-admin.service.js';
import { LeakAdmin } from './leak-admin.service.js';
import { MemberAdmin } from './member-admin.service.js';
import { MemberExportAdmin } from './member-export-admin.service.js';
import { MemberFinder } from './member-finder.service.js';
import { MemberList } from './member-list.service.js';
import { MemberSummaries } from './member-summaries.service.js';
import { MemberViews } from './member-views.service.js';
import { MessageAdmin } from './message-admin.service.js';
import { OperatorSearch } from './operator-search.service.js';
import { PartnerAdmin } from './partner-admin.service.js';
import { PartnerList } from './partner-list.service.js';
import { PartnerTrade } from './partner-trade.service.js';
import { PhoneAdmin } from './phone-admin.service.js';
import { ProgrammeAdmin } from './programme-admin.service.js';
import { ProtectionAdmin } from './protection-admin.service.js';
import { ReviewAdmin } from './review-admin.service.js';
import { RewardList } from './reward-list.service.js';
import { ShopManagers } from './shop-managers.service.js';
import { StaffAdmin } from './staff-admin.service.js';
import { TextWarnings } from './text-warnings.service.js';
import { TransactionAdmin } from './transaction-admin.service.js';
import { ShopAdmin } from './shop-admin.service.js';
import { ShopFilesModule } from '../imports/shop-file/shop-files.module.js';
import { ShopsModule } from '../shops/shops.module.js';
import { VoucherAdmin } from './voucher-admin.service.js';
import { EarningModule } from '../earning/earning.module.js';
import { EstimatesModule } from '../purchases/estimates.module.js';
import { EarningAdmin } from './earning-admin.service.js';

const USE_CASES = [
  AccountAdmin,
  ArchiveAdmin,
  CardAdmin,
  CardBatchAdmin,
  FinanceAdmin,
  ImportAdmin,
  MappingAdmin,
  IntegrationAdmin,
  KeyAdmin,
  LeakAdmin,
  MemberAdmin,
  MemberFinder,
  OperatorSearch,
  MemberList,
  MemberSummaries,
  PartnerAdmin,
  PartnerList,
  PartnerTrade,
  ProgrammeAdmin,
  ProtectionAdmin,
  ReviewAdmin,
  RewardList,
  StaffAdmin,
  TransactionAdmin,
  ShopAdmin,
  EarningAdmin,
  VoucherAdmin,
];

/** Operators' use cases. The operator API, the console and the command line all call these services. */
@Module({
  imports: [
    BonusRecordsModule,
    BudgetsModule,
    CardsModule,
    EarningModule,
    EstimatesModule,
    FinanceModule,
    ImportsModule,
    KeysModule,
    LeaksModule,
    LedgerModule,
    LifecycleModule,
    MembersModule,
    NoticeChoicesModule,
    AccountMessagesModule,
    PartnersModule,
    PasswordsModule,
    PinsModule,
    ProgrammeModule,
    PurchaseRecordsModule,
    StaffModule,
    TransferPartiesModule,
    VoucherRecordsModule,
    WebhooksModule,
    ShopFilesModule,
    ShopsModule,
  ],
  providers: [...USE_CASES, MemberViews, ShopManagers, TierCampaigns],
  exports: [...USE_CASES, MemberViews],
})
export class OperatorModule {}

/** Separate from `OperatorModule`, because the export reads sessions, which the command line cannot load. */
@Module({ imports: [MemberExportModule, MembersModule], providers: [MemberExportAdmin], exports: [MemberExportAdmin] })
export class MemberExportAdminModule {}

/** Separate too, because the command line cannot send the notice. */
@Module({
  imports: [OperatorModule, MembersModule, PhoneReplacementModule],
  providers: [PhoneAdmin],
  exports: [PhoneAdmin],
})
export class PhoneAdminModule {}

@Module({
  imports: [CashiersModule, PartnersModule],
  providers: [CheckoutAdmin, ShopManagers],
  exports: [CheckoutAdmin],
})
export class CheckoutAdminModule {}

/** Separate, because the command line has no channels. */
@Module({
  imports: [MessagingModule, MembersModule, StaffModule],
  providers: [MessageAdmin, TextWarnings],
  exports: [MessageAdmin],
})
export class MessageAdminModule {}
