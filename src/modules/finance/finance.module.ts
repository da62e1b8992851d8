import { Module } from '@nestjs/common';
import { MessagingModule } from '../messaging/messaging.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { EntryExport } from './entry-export.js';
import { LowBudgets } from './low-budgets.js';
import { Metrics } from './metrics.js';
import { Rates } from './rates.js';
import { Reports } from './reports.js';

const SERVICES = [Rates, Reports, EntryExport, Metrics];

@Module({ imports: [PartnersModule, ProgrammeModule], providers: SERVICES, exports: SERVICES })
export class FinanceModule {}

/** Apart, because only a server can send mail. */
@Module({ imports: [MessagingModule, WebhooksModule], providers: [LowBudgets] })
export class LowBudgetsModule {}
