import { Injectable } from '@nestjs/common';
import type { AdapterPayload } from 'oidc-provider';
import { SECOND_MS } from '../../../../platform/clock.js';
import { Sessions } from '../../sign-in/sessions.service.js';
import { ReadOnlyAdapter } from './read-only-adapter.js';

/** The provider reads our session cookie as its own, so both always agree on who is signed in. */
@Injectable()
export class SessionAdapter extends ReadOnlyAdapter {
  constructor(private readonly sessions: Sessions) {
    super();
  }

  override async find(token: string): Promise<AdapterPayload | undefined> {
    const session = await this.sessions.find(token);
    if (!session) return undefined;
    const loginTs = Math.floor(session.signedInAt.getTime() / SECOND_MS);
    return { kind: 'Session', jti: token, uid: session.id, accountId: session.memberId, loginTs };
  }
}
