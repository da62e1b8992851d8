import { randomUUID } from 'node:crypto';

/**
 * A version 7 UUID, so that new entries land on the last page of their index. Built on `randomUUID`, which draws its
 * randomness in bulk: the `uuid` package asks the system for each ID, and that showed in the profile.
 */
export function timeOrderedUuid(nowMs: number): string {
  const time = nowMs.toString(16).padStart(12, '0');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}
