import { Injectable } from '@nestjs/common';
import type { Outcome } from '../../platform/envelope.js';
import type { KeyedRequest } from '../../platform/input/keyed-request.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import type { OperatorActor } from '../auth/staff/rights.js';
import { Cashiers, type CashierView } from '../checkout/cashiers.service.js';
import type { CashierChanges, NewCashier, NewPairing } from '../checkout/checkout.input.js';
import { Devices, type DeviceView, type PairingView } from '../checkout/devices.service.js';
import { Workplaces, type WorkplaceChoices } from '../checkout/workplaces.service.js';
import { ShopManagers } from './shop-managers.service.js';

type CashierOutcome = Promise<Outcome<{ cashier: CashierView }>>;

/** Operators' use cases for a partner's cashiers and paired devices. */
@Injectable()
export class CheckoutAdmin {
  constructor(
    private readonly managers: ShopManagers,
    private readonly cashiers: Cashiers,
    private readonly devices: Devices,
    private readonly workplaces: Workplaces,
  ) {}

  @Requires('organizations_read')
  async list(actor: OperatorActor, clientId: string): Promise<{ cashiers: CashierView[]; devices: DeviceView[] }> {
    const by = await this.managers.of(actor, clientId);
    return { ...(await this.cashiers.list(by)), ...(await this.devices.list(by)) };
  }

  @Requires('organizations_read')
  async workplacesOf(actor: OperatorActor, clientId: string): Promise<WorkplaceChoices> {
    return this.workplaces.of(await this.managers.of(actor, clientId));
  }

  @Requires('organizations_write')
  async addCashier(actor: OperatorActor, clientId: string, input: NewCashier): CashierOutcome {
    return this.cashiers.create(await this.managers.of(actor, clientId), input);
  }

  @Requires('organizations_write')
  async changeCashier(actor: OperatorActor, clientId: string, id: string, changes: CashierChanges): CashierOutcome {
    return this.cashiers.change(await this.managers.of(actor, clientId), id, changes);
  }

  @Requires('organizations_write')
  async removeCashier(actor: OperatorActor, clientId: string, id: string, request: KeyedRequest): CashierOutcome {
    return this.cashiers.remove(await this.managers.of(actor, clientId), id, request);
  }

  @Requires('organizations_write')
  async startPairing(
    actor: OperatorActor,
    clientId: string,
    input: NewPairing,
  ): Promise<Outcome<{ pairing: PairingView }>> {
    return this.devices.startPairing(await this.managers.of(actor, clientId), input);
  }

  @Requires('organizations_write')
  async unpair(
    actor: OperatorActor,
    clientId: string,
    id: string,
    request: KeyedRequest,
  ): Promise<Outcome<{ device: DeviceView }>> {
    return this.devices.unpair(await this.managers.of(actor, clientId), id, request);
  }
}
