import type { Adapter, AdapterPayload } from 'oidc-provider';

/** The provider's storage for something that is kept elsewhere, or not at all: what it writes is dropped. */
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

  /** Deleting a grant deletes its tokens. The provider also calls this to revoke one access token, and should not. */
  async revokeByGrantId(): Promise<void> {}
}
