import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { MemberCaller, PartnerCaller } from '../../guards/caller.js';
import { sha256 } from '../../platform/crypto/secrets.js';
import { Outcome, STATUS_BY_CODE, success, type Failure, type Success } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { isJsonObject } from '../../platform/input/json-object.js';
import { parseInstant } from '../../platform/input/times.js';
import { checkInput } from '../../platform/input/validate.js';
import { invalidRequest, Refusal, failure } from '../../platform/refusal.js';
import type { CommandOutcome } from '../ledger/apply-command.js';
import type { Earn } from '../ledger/commands.js';
import type { Notes } from '../ledger/entry.js';
import { Ledger } from '../ledger/ledger.service.js';
import type { WriteResult } from '../ledger/transaction.js';
import { MemberResolver, type ResolvedMember } from './member-resolver.service.js';
import { EarnRequest, type BatchRequest, type SpendRequest } from './sparks.input.js';

/** So that checking a large batch does not hold up everybody else's requests. */
const CHECKS_PER_TURN = 100;

/** What one earn would have been answered by itself, with its HTTP status. */
export type BatchResult = { status: number } & (Failure | Success<WriteResult>);

/** Turns partners' requests into the ledger's commands. */
@Injectable()
export class SparksService {
  constructor(
    private readonly ledger: Ledger,
    private readonly named: MemberResolver,
  ) {}

  async earn(caller: PartnerCaller, request: EarnRequest): Promise<Outcome<WriteResult>> {
    return this.ledger.submit(earnOf(caller, request, await this.named.resolve(request)));
  }

  async earnAll(
    caller: PartnerCaller,
    { earns, idempotencyKey }: BatchRequest,
  ): Promise<Outcome<{ results: BatchResult[] }>> {
    const requests: (EarnRequest | Refusal)[] = [];
    for (const item of earns) if (requests.push(checkEarn(item)) % CHECKS_PER_TURN === 0) await nextTurn();
    const items = await Promise.all(
      requests.map(async (request, index) => {
        if (request instanceof Refusal) return request;
        // A key on the batch stands for one on each earn that has none.
        if (idempotencyKey) request.idempotencyKey ??= `batch:${sha256(idempotencyKey)}:${index}`;
        return earnOf(caller, request, await this.named.resolve(request));
      }),
    );
    const settled = (
      await this.ledger.submitAll(items.filter((item): item is Earn => !(item instanceof Refusal)))
    ).values();
    const results = items.map((item) => (item instanceof Refusal ? item : (settled.next().value as CommandOutcome)));
    const repeats = results.filter((result) => result instanceof Outcome && result.isReplay).length;
    if (caller.denial && repeats === 0) throw caller.denial;
    return new Outcome({ results: results.map(toBatchResult) }, repeats > 0 && repeats === results.length);
  }

  spend({ token, denial }: MemberCaller, request: SpendRequest): Promise<Outcome<WriteResult>> {
    return this.ledger.submit({
      operation: 'spend',
      partnerId: token.partnerId,
      memberId: token.memberId,
      amount: request.amount,
      key: request.idempotencyKey ?? undefined,
      notes: notesOf(request),
      denial,
    });
  }
}

function earnOf(
  { partner, denial }: PartnerCaller,
  request: EarnRequest,
  { memberId, phoneHash }: ResolvedMember,
): Earn {
  return {
    operation: 'earn',
    partnerId: partner.id,
    memberId,
    phoneHash,
    amount: request.amount,
    occurredAt: request.occurredAt ? parseInstant(request.occurredAt) : undefined,
    key: request.idempotencyKey ?? undefined,
    notes: notesOf(request),
    denial,
  };
}

function checkEarn(item: unknown): EarnRequest | Refusal {
  if (!isJsonObject(item)) return invalidRequest({ earn: msg('body.notObject') });
  const { input, problems } = checkInput(EarnRequest, item);
  return Object.keys(problems).length > 0 ? invalidRequest(problems) : input;
}

function toBatchResult(result: CommandOutcome): BatchResult {
  return result instanceof Refusal
    ? { status: STATUS_BY_CODE[result.code], ...failure(result) }
    : { status: 201, ...success(result.data as WriteResult) };
}

export function notesOf({ eventType = null, reason = null, reference = null, metadata = null }: Partial<Notes>): Notes {
  return { eventType, reason, reference, metadata };
}
