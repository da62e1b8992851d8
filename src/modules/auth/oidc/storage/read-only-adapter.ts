import type { Adapter, AdapterPayload } from 'oidc-provider';

/** An adapter that drops the provider's writes, for models that we store elsewhere or not at all. */
export class ReadOnlyAdapter implements Adapter {
  find(_id: string): Promise<AdapterPayload | undefined> {
    return Promise.resolve(undefined);
  }

  findByUid(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  findByUserCode(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  async upsert(_id: string, _payload: AdapterPayload, _expiresInSeconds: number): Promise<void> {}

  async consume(_id: string): Promise<void> {}

  async destroy(_id: string): Promise<void> {}

  /**
   * Does nothing: deleting a grant already deletes its tokens, and the provider also calls this when only one access
   * token should be revoked.
   */
  async revokeByGrantId(): Promise<void> {}
}
