import { Injectable } from '@nestjs/common';
import type { Adapter } from 'oidc-provider';
import { DataSource } from 'typeorm';
import { Clock } from '../../../../platform/clock.js';
import { AccessTokenAdapter } from './access-token-adapter.js';
import { ClientAdapter } from './client-adapter.service.js';
import { GrantAdapter } from './grant-adapter.service.js';
import { ReadOnlyAdapter } from './read-only-adapter.js';
import { RefreshTokenAdapter } from './refresh-token-adapter.js';
import { RefreshWrites } from './refresh-writes.service.js';
import { SessionAdapter } from './session-adapter.service.js';
import { TokenAdapter } from './token-adapter.js';

/** Where each of the provider's models is kept. */
@Injectable()
export class ProviderStorage {
  private readonly adapters: Record<string, Adapter | undefined>;

  constructor(
    clients: ClientAdapter,
    sessions: SessionAdapter,
    grants: GrantAdapter,
    refreshWrites: RefreshWrites,
    dataSource: DataSource,
    clock: Clock,
  ) {
    const refreshTokens = new RefreshTokenAdapter(dataSource, clock, refreshWrites);
    this.adapters = {
      Client: clients,
      Session: sessions,
      Grant: grants,
      // Not kept: see `AuthorizationRequest`.
      Interaction: new ReadOnlyAdapter(),
      AuthorizationCode: new TokenAdapter('AuthorizationCode', dataSource, clock),
      AccessToken: new AccessTokenAdapter(dataSource, clock, refreshTokens),
      RefreshToken: refreshTokens,
    };
  }

  adapterFor(model: string): Adapter {
    const adapter = this.adapters[model];
    if (!adapter) throw new Error(`The OAuth provider asked to store a ${model}, which no enabled feature should.`);
    return adapter;
  }
}
