import { hash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { request } from 'undici';
import { codeOf, messageOf } from '../../src/platform/errors.js';
import { hasFailed, receiptOf, type History, type Operation, type Receipt, type Try } from './history.js';

const RETRY_AFTER_MS = 250;
/** Keeps one phone within its limit of requests. */
const VISIT_AGAIN_AFTER_MS = 1000;
const ANSWER_WITHIN_MS = 40_000;
const CALM_MS = 1000;
const GIVE_UP_AFTER_MS = 240_000;
/** Longer than a write can wait for its turn and then for its locks. */
const LONGEST_WAIT_MS = 12_000;

export interface Call {
  path: string;
  authorization: string;
  /** None for a GET. Text is sent as it is. */
  body?: object | string;
}

/** A request for a page or a USSD screen. */
interface Visit {
  path: string;
  cookie?: string;
  /** None for a GET. */
  form?: Record<string, string>;
  /** The words by which an answer of 200 says that the service is unavailable. */
  outage?: string;
}

export interface Envelope<Data = object> {
  success: boolean;
  code?: string;
  details?: { limit?: string };
  data: Data;
}

interface Answer extends Pick<Try, 'status' | 'loss'> {
  isReplay: boolean;
  text: string;
  location?: string;
}

/**
 * Keeps what the checker reads of an answer, and a digest of all of it, so that a long run fits in memory. A voucher's end is
 * left out, because the run brings some forward.
 */
function abridged({ transaction, voucher, ...rest }: Receipt): string {
  const digest = hash('sha1', JSON.stringify([transaction, { ...voucher, expiresAt: undefined }]), 'base64url');
  return JSON.stringify({
    ...rest,
    transaction: transaction && {
      id: transaction.id,
      amount: transaction.amount,
      balanceAfter: transaction.balanceAfter,
    },
    voucher: voucher && { id: voucher.id, code: voucher.code },
    digest,
  });
}

/** Sends writes as a careful till would: again and again with the same key, until an answer settles them. */
export class Caller {
  /** While set, answers are thrown away as they arrive. */
  isLosingAnswers = false;
  private readonly inDoubt: [Operation, Call][] = [];
  private readonly underWay = new Set<Promise<unknown>>();

  constructor(
    private readonly url: string,
    private readonly history: History,
  ) {}

  async send(operation: Operation, call: Call): Promise<Receipt | undefined> {
    const { envelope, failures } = await this.untilAnswered(call);
    this.record(operation, call, envelope, failures);
    return receiptOf(operation);
  }

  /** The writes have one path and one sender. Each has its own answer, which may be to try again. */
  async sendBatch(field: 'earns' | 'purchases', writes: [Operation, Call][]): Promise<void> {
    const [[, { path, authorization }]] = writes as [[Operation, Call]];
    for (const [operation] of writes) operation.way = 'batch';
    const { envelope, failures } = await this.untilAnswered<{ results: Envelope[] }>({
      path: `${path}/batch`,
      authorization,
      body: { [field]: writes.map(([, call]) => call.body) },
    });
    for (const [index, [operation, call]] of writes.entries()) {
      const result = envelope.success ? (envelope.data.results[index] as Envelope) : envelope;
      if (result.code !== 'unavailable') this.record(operation, call, result, failures);
      else this.record(operation, call, (await this.untilAnswered(call)).envelope, 1);
    }
  }

  /** A refusal does not use up a key, so an earlier try that was still on its way could have been accepted after it. */
  async settleDoubts(): Promise<void> {
    await sleep(Math.max(0, (this.history.tries.findLast(hasFailed)?.endedMs ?? 0) + LONGEST_WAIT_MS - Date.now()));
    for (const [operation, call] of this.inDoubt.splice(0)) await this.send(operation, call);
  }

  async untilAnswered<Data = object>({
    path,
    authorization,
    body,
  }: Call): Promise<{ envelope: Envelope<Data>; failures: number }> {
    const headers = { authorization, 'content-type': typeof body === 'string' ? 'text/csv' : 'application/json' };
    const { text, failures } = await this.retrying(path, RETRY_AFTER_MS, () =>
      this.once(`/api/v1${path}`, headers, typeof body === 'object' ? JSON.stringify(body) : body),
    );
    return { envelope: JSON.parse(text) as Envelope<Data>, failures };
  }

  /** Asks until it is answered. A redirect is not followed. */
  visit({ path, cookie = '', form, outage }: Visit): Promise<Answer & { failures: number }> {
    const headers = { cookie, 'content-type': 'application/x-www-form-urlencoded' };
    return this.retrying(path, VISIT_AGAIN_AFTER_MS, async () => {
      const answer = await this.once(path, headers, form && new URLSearchParams(form).toString());
      return outage && answer.text.includes(outage) ? { ...answer, status: 503 } : answer;
    });
  }

  private async retrying(
    path: string,
    pauseMs: number,
    ask: () => Promise<Answer>,
  ): Promise<Answer & { failures: number }> {
    const deadlineMs = Date.now() + GIVE_UP_AFTER_MS;
    for (let failures = 0; Date.now() < deadlineMs; failures += 1) {
      const sentMs = Date.now();
      const answer = await this.tracked(ask());
      const { status, isReplay, loss } = answer;
      const attempt = {
        path: path.replace(/\?.*/, ''),
        sentMs,
        endedMs: Date.now(),
        status,
        loss,
        isRecovery: isReplay && failures > 0,
      };
      this.history.tries.push(attempt);
      if (!hasFailed(attempt)) return { ...answer, failures };
      await sleep(pauseMs);
    }
    throw new Error(`${path} was never answered.`);
  }

  /** Waits for the tries that are under way, and a second more. True if no try failed meanwhile. */
  async isCalm(): Promise<boolean> {
    const { tries } = this.history;
    const first = tries.length;
    await Promise.allSettled(this.underWay);
    await sleep(CALM_MS);
    return !tries.slice(first).some(hasFailed);
  }

  private tracked(answer: Promise<Answer>): Promise<Answer> {
    this.underWay.add(answer);
    return answer.finally(() => this.underWay.delete(answer));
  }

  private record(operation: Operation, call: Call, { success, code, details, data }: Envelope, failures: number): void {
    if (success) operation.acceptances.push(abridged(data));
    else if (operation.acceptances.length > 0) operation.isRetracted = true;
    else if (failures > 0) this.inDoubt.push([operation, call]);
    operation.refusal = code === 'limit_reached' ? `${code}:${details?.limit}` : code;
  }

  private async once(path: string, headers: Record<string, string>, body: string | undefined): Promise<Answer> {
    const lost = { status: 0, isReplay: false, text: '' };
    try {
      const answer = await request(this.url + path, {
        method: body === undefined ? 'GET' : 'POST',
        headers,
        body,
        headersTimeout: ANSWER_WITHIN_MS,
      });
      const text = await answer.body.text();
      const location = answer.headers.location?.toString();
      return this.isLosingAnswers
        ? lost
        : { status: answer.statusCode, isReplay: 'idempotent-replayed' in answer.headers, text, location };
    } catch (error) {
      if (codeOf(error) === 'UND_ERR_HEADERS_TIMEOUT') throw new Error(`${path} hung.`, { cause: error });
      return { ...lost, loss: messageOf(error) };
    }
  }
}
