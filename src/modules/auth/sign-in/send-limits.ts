import { In, IsNull, MoreThan, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../platform/clock.js';
import type { Vault } from '../../../platform/crypto/vault.js';
import { msg, Message } from '../../../platform/i18n/message.js';
import { rateLimited } from '../../../platform/rate-limiter.service.js';
import { SignInCode } from './code.entity.js';

interface CodeRequest {
  identifier: string;
  maskedForms: string[];
  network: string;
  /** Set if the identifier's member has signed in with this browser before. Then only this browser's codes are counted. */
  knownBrowserHash: string | undefined;
}

interface SendLimit {
  where: FindOptionsWhere<SignInCode>;
  count: number;
  windowMs: number;
  reason: 'rateLimited.codesToRecipient' | 'rateLimited.codesFromNetwork';
}

/** What stands for an identifier in its codes once a member has dropped it: a digest by each master key, newest first. */
export const maskedFormsOf = (identifier: string, vault: Vault): string[] => vault.digestsOf(`dropped:${identifier}`);

/**
 * The tight limits count codes that were never used. Real members use theirs, so thousands of them can share a
 * carrier's address, while somebody who is texting strangers is soon stopped.
 */
function limitsFor({ identifier: plain, maskedForms, network, knownBrowserHash }: CodeRequest): SendLimit[] {
  const identifier = In([plain, ...maskedForms]);
  const to = knownBrowserHash === undefined ? { identifier } : { identifier, browserHash: knownBrowserHash };
  return [
    { where: { ...to, usedAt: IsNull() }, count: 5, windowMs: HOUR_MS, reason: 'rateLimited.codesToRecipient' },
    { where: to, count: 20, windowMs: DAY_MS, reason: 'rateLimited.codesToRecipient' },
    { where: { network, usedAt: IsNull() }, count: 100, windowMs: HOUR_MS, reason: 'rateLimited.codesFromNetwork' },
  ];
}

/** Throws `rate_limited` if a limit is reached. Its locks make concurrent requests wait until the transaction ends. */
export async function enforceSendLimits(manager: EntityManager, request: CodeRequest, now: Date): Promise<void> {
  const { identifier, network } = request;
  await manager.query('SELECT pg_advisory_xact_lock(1, hashtext($1)), pg_advisory_xact_lock(2, hashtext($2))', [
    identifier,
    network,
  ]);
  for (const { where, count, windowMs, reason } of limitsFor(request)) {
    const [oldestCounted] = await manager.find(SignInCode, {
      where: { ...where, createdAt: MoreThan(new Date(now.getTime() - windowMs)) },
      order: { createdAt: 'DESC' },
      skip: count - 1,
      take: 1,
    });
    if (!oldestCounted) continue;
    const waitMs = oldestCounted.createdAt.getTime() + windowMs - now.getTime();
    throw rateLimited(msg(reason, { wait: describeWait(waitMs) }), waitMs);
  }
}

function describeWait(waitMs: number): Message {
  const minutes = Math.ceil(waitMs / MINUTE_MS);
  return minutes > 90
    ? msg('rateLimited.waitHours', { count: Math.ceil(waitMs / HOUR_MS) })
    : msg('rateLimited.waitMinutes', { count: minutes });
}
