import { IsNull, MoreThan, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../platform/clock.js';
import { msg, Message } from '../../../platform/i18n/message.js';
import { rateLimited } from '../../../platform/rate-limiter.service.js';
import { SignInCode } from './code.entity.js';

interface Send {
  identifier: string;
  network: string;
  /** Set for a browser that the identifier's member has signed in with. Only its own codes then count against it. */
  ownBrowser: string | undefined;
}

interface SendLimit {
  where: FindOptionsWhere<SignInCode>;
  count: number;
  windowMs: number;
  reason: 'rateLimited.codesToRecipient' | 'rateLimited.codesFromNetwork';
}

/**
 * The tight limits count codes that were never used. Real members use theirs, so thousands of them can share a
 * carrier's address, while somebody who is texting strangers is soon stopped.
 */
function limitsFor({ identifier, network, ownBrowser }: Send): SendLimit[] {
  const to = ownBrowser === undefined ? { identifier } : { identifier, browserHash: ownBrowser };
  return [
    { where: { ...to, usedAt: IsNull() }, count: 5, windowMs: HOUR_MS, reason: 'rateLimited.codesToRecipient' },
    { where: to, count: 20, windowMs: DAY_MS, reason: 'rateLimited.codesToRecipient' },
    { where: { network, usedAt: IsNull() }, count: 100, windowMs: HOUR_MS, reason: 'rateLimited.codesFromNetwork' },
  ];
}

/** Throws `rate_limited`, or holds the right to send one code until the manager's transaction ends. */
export async function takeSend(manager: EntityManager, send: Send, now: Date): Promise<void> {
  const { identifier, network } = send;
  await manager.query('SELECT pg_advisory_xact_lock(1, hashtext($1)), pg_advisory_xact_lock(2, hashtext($2))', [
    identifier,
    network,
  ]);
  for (const { where, count, windowMs, reason } of limitsFor(send)) {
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
