import { Injectable } from '@nestjs/common';
import { Clock } from '../../platform/clock.js';
import { BYTE_ORDER_MARK, csvLine } from '../../platform/csv.js';
import { Passwords } from '../auth/sign-in/passwords/passwords.service.js';
import { Sessions } from '../auth/sign-in/sessions.service.js';
import { Activity } from '../ledger/activity.service.js';
import { Balances } from '../ledger/balances.service.js';
import { LinksService } from '../members/links.service.js';
import { MembersService } from '../members/members.service.js';

const CSV_COLUMNS = [
  'id',
  'type',
  'amount',
  'balanceAfter',
  'occurredAt',
  'createdAt',
  'clientId',
  'partnerName',
  'eventType',
  'reason',
  'reference',
] as const;

/** What we hold about a member, in pieces, so that a long history takes no more memory than a short one. */
@Injectable()
export class MemberExportService {
  constructor(
    private readonly members: MembersService,
    private readonly links: LinksService,
    private readonly balances: Balances,
    private readonly activity: Activity,
    private readonly sessions: Sessions,
    private readonly passwords: Passwords,
    private readonly clock: Clock,
  ) {}

  async *asJson(memberId: string): AsyncGenerator<string> {
    const head = JSON.stringify(await this.allButHistory(memberId), null, 2);
    yield `${head.slice(0, -'\n}'.length)},\n  "transactions": [`;
    let separator = '';
    for await (const transaction of this.activity.everything(memberId)) {
      yield `${separator}\n    ${JSON.stringify(transaction)}`;
      separator = ',';
    }
    yield '\n  ]\n}\n';
  }

  async *asCsv(memberId: string): AsyncGenerator<string> {
    yield BYTE_ORDER_MARK + csvLine([...CSV_COLUMNS, 'metadata']);
    for await (const transaction of this.activity.everything(memberId)) {
      const metadata = transaction.metadata && JSON.stringify(transaction.metadata);
      yield csvLine([...CSV_COLUMNS.map((column) => transaction[column]), metadata]);
    }
  }

  /** No hash of a password or token: those are ours, and would only help a thief. */
  private async allButHistory(memberId: string): Promise<object> {
    const linked = await this.links.partnersOf(memberId);
    const password = await this.passwords.of(memberId);
    const sessions = await this.sessions.allOf(memberId);
    return {
      exportedAt: this.clock.now(),
      member: await this.members.get(memberId),
      balance: await this.balances.ofMember(memberId),
      password: password ? { setAt: password.setAt, needsCodeToo: password.needsCodeToo } : null,
      links: linked.map(({ partner: { clientId, name }, link: { scopes, createdAt } }) => ({
        clientId,
        name,
        scopes,
        createdAt,
      })),
      sessions: sessions.map(({ device, signedInAt, expiresAt }) => ({ device, signedInAt, expiresAt })),
    };
  }
}
