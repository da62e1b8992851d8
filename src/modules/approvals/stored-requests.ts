import type { EntityManager, EntityTarget } from 'typeorm';
import type { NameUnder } from '../../platform/i18n/message.js';
import { isUuid } from '../../platform/input/checks.js';
import { notFound } from '../../platform/refusal.js';
import type { ApprovalRequest } from './approval-request.js';

const MAX_LISTED = 100;

/** The 100 requests of one kind that have waited longest. */
export async function longestWaiting<Request extends ApprovalRequest>(
  manager: EntityManager,
  kind: EntityTarget<Request>,
): Promise<Request[]> {
  const options = { where: { status: 'pending' }, order: { createdAt: 'ASC' }, take: MAX_LISTED } as const;
  return (await manager.find<ApprovalRequest>(kind, options)) as Request[];
}

/** Its lock makes two people who decide at once take turns. `what` names it if it is not found. */
export async function lockRequest<Request extends ApprovalRequest>(
  manager: EntityManager,
  kind: EntityTarget<Request>,
  id: string,
  what: NameUnder<'notFound'> = 'request',
): Promise<Request> {
  const options = { where: { id }, lock: { mode: 'pessimistic_write' } } as const;
  const request = isUuid(id) && (await manager.findOne<ApprovalRequest>(kind, options));
  if (!request) throw notFound(what);
  return request as Request;
}
