import type { AdapterPayload } from 'oidc-provider';
import type { DataSource } from 'typeorm';
import type { Clock } from '../../../../platform/clock.js';
import { currentRequestState } from '../request-state.js';
import type { RefreshTokenAdapter } from './refresh-token-adapter.js';
import { TokenAdapter } from './token-adapter.js';

/** The access token is the last thing that the provider saves in a refresh, so saving it commits the whole refresh. */
export class AccessTokenAdapter extends TokenAdapter {
  constructor(
    dataSource: DataSource,
    clock: Clock,
    private readonly refreshTokens: RefreshTokenAdapter,
  ) {
    super('AccessToken', dataSource, clock);
  }

  override upsert(value: string, payload: AdapterPayload, expiresInSeconds: number): Promise<void> {
    const { refresh } = currentRequestState();
    return refresh
      ? this.refreshTokens.commit(refresh, this.rowOf(value, payload, expiresInSeconds))
      : super.upsert(value, payload, expiresInSeconds);
  }
}
