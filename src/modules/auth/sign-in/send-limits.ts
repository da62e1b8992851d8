import { IsNull, MoreThan, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../platform/clock.js';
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
  whose: string;
}

/**
 * The tight limits count codes that were never used. Real members use theirs, so thousands of them can share a
 * carrier's address, while somebody who is texting strangers is soon stopped.
 */
function limitsFor({ identifier, network, ownBrowser }: Send): SendLimit[] {
  const to = ownBrowser === undefined ? { identifier } : { identifier, browserHash: ownBrowser };
  return [
    { where: { ...to, usedAt: IsNull() }, count: 5, windowMs: HOUR_MS, whose: 'to this number or address' },
    { where: to, count: 20, windowMs: DAY_MS, whose: 'to this number or address' },
    { where: { network, usedAt: IsNull() }, count: 100, windowMs: HOUR_MS, whose: 'from your network' },
  ];
}

/** Throws `rate_limited`, or holds the right to send one code until the manager's transaction ends. */
export async function takeSend(manager: EntityManager, send: Send, now: Date): Promise<void> {
  const { identifier, network } = send;
  await manager.query('SELECT pg_advisory_xact_lock(1, hashtext($1)), pg_advisory_xact_lock(2, hashtext($2))', [
    identifier,
    network,
  ]);
  for (const { where, count, windowMs, whose } of limitsFor(send)) {
    const [oldestCounted] = await manager.find(SignInCode, {
      where: { ...where, createdAt: MoreThan(new Date(now.getTime() - windowMs)) },
      order: { createdAt: 'DESC' },
      skip: count - 1,
      take: 1,
    });
    if (!oldestCounted) continue;
    const waitMs = oldestCounted.createdAt.getTime() + windowMs - now.getTime();
    throw rateLimited(`Too many codes have been asked for ${whose}. Try again in ${inWords(waitMs)}.`, waitMs);
  }
}

function inWords(waitMs: number): string {
  const minutes = Math.ceil(waitMs / MINUTE_MS);
  if (minutes > 90) return `${Math.ceil(waitMs / HOUR_MS)} hours`;
  return minutes === 1 ? 'a minute' : `${minutes} minutes`;
}
