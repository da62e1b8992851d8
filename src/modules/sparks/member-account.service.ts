import { Injectable } from '@nestjs/common';
import { checkTokenScope, type TokenActor } from '../auth/oidc/token-rights.js';
import { Balances, type Balance } from '../ledger/balances.service.js';
import type { HistoryQuery } from '../ledger/history.input.js';
import { History, type HistoryPage } from '../ledger/history.service.js';

/** What a partner can read of a member's account with the member's token. */
@Injectable()
export class MemberAccountService {
  constructor(
    private readonly balances: Balances,
    private readonly entries: History,
  ) {}

  async balance(actor: TokenActor): Promise<Balance> {
    requireScope(actor, ['sparks']);
    return this.balances.ofMember(actor.token.memberId);
  }

  async history(actor: TokenActor, query: HistoryQuery): Promise<HistoryPage> {
    requireScope(actor, ['sparks', 'sparks:history']);
    return this.entries.read(actor.token.memberId, query, actor.token);
  }
}

function requireScope(actor: TokenActor, anyScopeOf: string[]): void {
  const denial = checkTokenScope(actor, anyScopeOf);
  if (denial) throw denial;
}
