import { Module } from '@nestjs/common';
import { AppsModule } from '../../modules/apps/apps.module.js';
import { AuthModule } from '../../modules/auth/oidc/auth.module.js';
import { FinanceModule } from '../../modules/finance/finance.module.js';
import { LedgerModule } from '../../modules/ledger/ledger.module.js';
import { MembersModule } from '../../modules/members/members.module.js';
import { PartnersModule } from '../../modules/partners/partners.module.js';
import { RewardsModule } from '../../modules/rewards/rewards.module.js';
import { WebhooksModule } from '../../modules/webhooks/webhooks.module.js';
import { WebSharedModule } from '../shared/shared.module.js';
import { AppListController } from './app-list.controller.js';
import { AppController } from './app.controller.js';
import { CredentialsController } from './credentials.controller.js';
import { OwnersController } from './owners.controller.js';
import { PortalContexts } from './portal-contexts.service.js';
import { AppRewardsController } from './rewards.controller.js';
import { AppStatementController } from './statement.controller.js';
import { WebhookController } from './webhook.controller.js';

@Module({
  imports: [
    AuthModule,
    AppsModule,
    WebSharedModule,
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
  providers: [PortalContexts],
})
export class PortalModule {}
