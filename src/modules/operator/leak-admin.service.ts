import { Injectable } from '@nestjs/common';
import type { Outcome } from '../../platform/envelope.js';
import { withChanges } from '../auth/staff/audit-changes.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import { operatorKeyScope, type OperatorActor } from '../auth/staff/rights.js';
import { CredentialStops, type PastStop, type StopView } from '../leaks/credential-stops.service.js';
import type { ExposureView } from '../leaks/exposure.js';
import type { Leak, StopRequest } from '../leaks/leaks.input.js';
import { PartnersService } from '../partners/partners.service.js';

/** Operators' use cases for a partner's or a till's leaked secret. */
@Injectable()
export class LeakAdmin {
  constructor(
    private readonly partners: PartnersService,
    private readonly stops: CredentialStops,
  ) {}

  @Requires('organizations_read')
  async exposure(_actor: OperatorActor, clientId: string, leak: Leak): Promise<{ exposure: ExposureView }> {
    return { exposure: await this.stops.exposureOf(await this.partners.get(clientId), leak) };
  }

  @Requires('organizations_read')
  async lastStop(_actor: OperatorActor, clientId: string, tillId?: string | null): Promise<PastStop | undefined> {
    return this.stops.lastStopOf(await this.partners.get(clientId), tillId);
  }

  /** `exposure`, for somebody who is about to stop it. */
  @Requires('organizations_write')
  async previewStop(actor: OperatorActor, clientId: string, leak: Leak): Promise<ExposureView> {
    return (await this.exposure(actor, clientId, leak)).exposure;
  }

  @Requires('organizations_write')
  async stop(actor: OperatorActor, clientId: string, request: StopRequest): Promise<Outcome<{ stop: StopView }>> {
    const by = { keyScope: operatorKeyScope(actor), isOwner: false };
    const outcome = await this.stops.stop(by, await this.partners.get(clientId), request);
    const { secrets, addedTills, rekeyedTills, devices, cashiers } = outcome.data.stop;
    const counts = {
      secretsEnded: secrets + rekeyedTills.length,
      tillsRevoked: addedTills.length,
      phonesUnpaired: devices.length,
      cashiersBlocked: cashiers.length,
    };
    withChanges(
      outcome.data,
      Object.entries(counts).flatMap(([field, after]) => (after > 0 ? { field, after } : [])),
    );
    return outcome;
  }
}
