import { codeOf, messageOf } from '../errors.js';

export const DEADLOCK = '40P01';
export const LOCK_TIMEOUT = '55P03';
export const STATEMENT_TIMEOUT = '57014';

const NETWORK_CODE = /^(ECONN|EHOST|ENET|ENOTFOUND|ENOENT|EAI_|EPIPE|ETIMEDOUT)/;
/** Connection, sign-in, rollback, resource and shutdown classes; a lock timeout; a read-only standby. */
const PASSING_SQLSTATE = /^(08|28|3D|40|53|57|58|55P03|55000|25006|25P03)/;
/** `pg` and TypeORM give these no code. */
const LOST_CONNECTION =
  /Connection terminated|timeout exceeded|Query read timeout|not queryable|runner already released|Driver not Connected/i;

/** True when the database is away or busy, so that the same request may succeed later. */
export function isOutage(error: unknown): boolean {
  const code = codeOf(error) ?? '';
  return NETWORK_CODE.test(code) || PASSING_SQLSTATE.test(code) || LOST_CONNECTION.test(messageOf(error));
}

/** The name of the unique index that refused a row, if that is what happened. */
export function violatedUniqueIndex(error: unknown): string | undefined {
  return codeOf(error) === '23505' ? (error as { constraint?: string }).constraint : undefined;
}

/** The pause after a wait for a lock has run out. Writes that the waiter held up go ahead meanwhile. */
export const LOCK_RETRY_MS = 1000;

/** A commit that takes this long is waiting for something that has failed, such as the standby. */
export const STALLED_MS = 5000;
