import { Injectable } from '@nestjs/common';
import { operatorKeyScope, type OperatorActor } from '../auth/staff/rights.js';
import { PartnersService } from '../partners/partners.service.js';
import type { ShopManager } from '../shops/shop-manager.js';

/** Lets an operator call a partner's own use cases. It checks no right, so only operators' use cases call it. */
@Injectable()
export class ShopManagers {
  constructor(private readonly partners: PartnersService) {}

  async of(actor: OperatorActor, clientId: string): Promise<ShopManager> {
    return { partnerId: (await this.partners.get(clientId)).id, keyScope: operatorKeyScope(actor) };
  }
}
