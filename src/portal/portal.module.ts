import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module.js';
import { DashboardModule } from '../dashboard/dashboard.module.js';
import { FinanceModule } from '../finance/finance.module.js';
import { LedgerModule } from '../ledger/ledger.module.js';
import { MembersModule } from '../members/members.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { RewardsModule } from '../rewards/rewards.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { AppListController } from './app-list.controller.js';
import { AppController } from './app.controller.js';
import { Apps } from './apps.js';
import { CredentialsController } from './credentials.controller.js';
import { Invitations } from './invitations.js';
import { OwnersController } from './owners.controller.js';
import { AppRewardsController } from './rewards.controller.js';
import { AppStatementController } from './statement.controller.js';
import { Visits } from './visits.js';
import { WebhookController } from './webhook.controller.js';

@Module({
  imports: [
    AuthModule,
    DashboardModule,
    FinanceModule,
    LedgerModule,
    MembersModule,
    PartnersModule,
    RewardsModule,
    WebhooksModule,
  ],
  controllers: [
    AppListController,
    AppController,
    CredentialsController,
    OwnersController,
    AppRewardsController,
    WebhookController,
    AppStatementController,
  ],
  providers: [Apps, Invitations, Visits],
})
export class PortalModule {}
