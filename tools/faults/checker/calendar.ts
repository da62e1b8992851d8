// The programme's days and months. Harare is two hours ahead of UTC all year.
const OFFSET_MS = 2 * 3_600_000;

const local = (ms: number): Date => new Date(ms + OFFSET_MS);

/** As `YYYY-MM`. */
export const monthAt = (ms: number): string => local(ms).toISOString().slice(0, 'YYYY-MM'.length);

export const dayEndAt = (ms: number): number => local(ms).setUTCHours(24, 0, 0, 0) - OFFSET_MS;

export const monthEndAt = (ms: number): number =>
  Date.UTC(local(ms).getUTCFullYear(), local(ms).getUTCMonth() + 1) - OFFSET_MS;

/** How many months end after the first time, up to the second. */
export function monthsBetween(fromMs: number, toMs: number): number {
  const numberOf = (time: Date): number => 12 * time.getUTCFullYear() + time.getUTCMonth();
  return numberOf(local(toMs)) - numberOf(local(fromMs));
}
