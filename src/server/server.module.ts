import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { AdminModule } from '../admin/admin.module.js';
import { ConsoleModule } from '../admin/console/console.module.js';
import { AuthModule } from '../auth/auth.module.js';
import { DashboardModule } from '../dashboard/dashboard.module.js';
import { ExpiryModule } from '../expiry/expiry.module.js';
import { LowBudgetsModule } from '../finance/finance.module.js';
import { GuardsModule } from '../guards/guards.module.js';
import { InterfacesModule } from '../interfaces/interfaces.module.js';
import { HealthController } from '../platform/http/health.controller.js';
import { RefusalFilter } from '../platform/http/refusal.filter.js';
import { AssetsController } from '../platform/pages/assets.controller.js';
import type { Platform } from '../platform/platform.js';
import { PlatformModule } from '../platform/platform.module.js';
import type { Settings } from '../platform/settings/settings.js';
import { PortalModule } from '../portal/portal.module.js';
import { ReferenceModule } from '../reference/reference.module.js';
import { RewardsModule } from '../rewards/rewards.module.js';
import { SandboxModule } from '../sandbox/sandbox.module.js';
import { SparksModule } from '../sparks/sparks.module.js';
import { MetricsController } from './metrics.controller.js';

@Module({
  imports: [
    GuardsModule,
    AuthModule,
    SparksModule,
    RewardsModule,
    ExpiryModule,
    InterfacesModule,
    DashboardModule,
    PortalModule,
    AdminModule,
    ConsoleModule,
    LowBudgetsModule,
    ReferenceModule,
  ],
  controllers: [HealthController, AssetsController, MetricsController],
  providers: [{ provide: APP_FILTER, useClass: RefusalFilter }],
})
export class ServerModule {
  static on(platform: Platform, settings: Settings): DynamicModule {
    const sandbox = settings.mode === 'sandbox' ? [SandboxModule] : [];
    return { module: ServerModule, imports: [PlatformModule.on(platform, settings), ...sandbox] };
  }
}
