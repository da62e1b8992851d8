import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AppShops } from '../../../modules/apps/app-shops.service.js';
import type { ShopManager } from '../../../modules/shops/shop-manager.js';
import { ShopPaths } from '../../shared/shops/shop-paths.js';
import { appPath, type PortalContext } from '../layout.js';
import { PortalContexts } from '../portal-contexts.service.js';

/** What every page knows that manages an app's shops: its branches, tills, cashiers, earning and imports. */
export interface ShopContext extends PortalContext {
  by: ShopManager;
  paths: ShopPaths;
}

@Injectable()
export class ShopContexts {
  constructor(
    private readonly contexts: PortalContexts,
    private readonly shops: AppShops,
  ) {}

  async of(reply: FastifyReply, { makesSecret = false } = {}): Promise<ShopContext> {
    const context = await this.contexts.of(reply);
    const { actor, app } = context;
    const by = await this.shops[makesSecret ? 'freshManagerOf' : 'managerOf'](actor, app.clientId);
    return { ...context, by, paths: new ShopPaths(appPath(app)) };
  }
}
