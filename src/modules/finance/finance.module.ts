import { Module } from '@nestjs/common';
import { MessagingModule } from '../messaging/messaging.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { EntryExport } from './entry-export.service.js';
import { LowBudgets } from './low-budgets.service.js';
import { OverviewService } from './overview.service.js';
import { Rates } from './rates.service.js';
import { Reports } from './reports.service.js';

const SERVICES = [Rates, Reports, EntryExport, OverviewService];

@Module({ imports: [PartnersModule, ProgrammeModule], providers: SERVICES, exports: SERVICES })
export class FinanceModule {}

/** A separate module, because the command line cannot send mail. */
@Module({ imports: [MessagingModule, WebhooksModule], providers: [LowBudgets] })
export class LowBudgetsModule {}
