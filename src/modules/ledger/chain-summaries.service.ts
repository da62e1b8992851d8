import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { batchedCall } from '../../platform/batched-call.js';
import { queryPrepared } from '../../platform/database/prepared.js';

export const ENTRIES_PER_BLOCK = 1000;
const MAX_CACHED = 500;

/** One account's entries, which are numbered from 1 to `length`. */
export interface Chain {
  accountId: string;
  length: number;
  /** The hash at the end of the last full block, which identifies every entry up to there. */
  fullBlocksHash: string | null;
}

/** Both ends are included. */
export interface EntryRange {
  accountId: string;
  first: number;
  last: number;
}

/** A FROM list that gives the `entries` in the ranges `$1` to `$3`. `OFFSET 0` keeps it to one index scan for each range. */
export const ENTRIES_IN_RANGES = `
  unnest($1::uuid[], $2::bigint[], $3::bigint[]) AS ranges (account_id, first_number, last_number),
  LATERAL (
    SELECT * FROM entries WHERE member_id = account_id AND number BETWEEN first_number AND last_number OFFSET 0
  ) AS entries`;

export function valuesOfRanges(ranges: EntryRange[]): unknown[] {
  return [ranges.map(({ accountId }) => accountId), ranges.map(({ first }) => first), ranges.map(({ last }) => last)];
}

const CHAINS = `
  SELECT asked.index, account.member_id AS "accountId", chain_length AS length, (
    SELECT encode(hash, 'hex') FROM entries
    WHERE member_id = account.member_id AND number = chain_length - chain_length % ${ENTRIES_PER_BLOCK}
  ) AS "fullBlocksHash"
  FROM unnest($1::uuid[]) WITH ORDINALITY AS asked (id, index),
    LATERAL (SELECT * FROM member_accounts WHERE member_id = ANY (accounts_of(asked.id)) ORDER BY member_id) AS account`;

const endOfFullBlocks = ({ length }: Chain): number => length - (length % ENTRIES_PER_BLOCK);

/**
 * Counts and sums over a member's whole history. An entry's figures never change, so the result for a chain's full blocks
 * is cached, and a repeated request reads only the entries after them.
 */
@Injectable()
export class ChainSummaries {
  /** Least recently used first. Requests that arrive while a result is being read share that read. */
  private readonly cache = new Map<string, Promise<object[]>>();

  /** The member's own chain, and those of the accounts that were merged into theirs. */
  readonly chainsOf = batchedCall(async (memberIds: readonly string[]) => {
    const rows = await queryPrepared<Chain & { index: number }>(this.dataSource, 'chains', CHAINS, [memberIds]);
    const chains = memberIds.map((): Chain[] => []);
    for (const { index, ...chain } of rows) chains[index - 1]?.push(chain);
    return chains;
  });

  constructor(private readonly dataSource: DataSource) {}

  /**
   * Runs `sql` on the full blocks and on the rest, and returns the rows of both for the caller to combine. It must
   * select from `ENTRIES_IN_RANGES`, and use no notes, as those can be erased. Its own `values` start at `$4`.
   */
  async read<Row extends object>(chains: Chain[], sql: string, values: unknown[]): Promise<Row[]> {
    const query = async (ranges: EntryRange[]): Promise<Row[]> =>
      this.dataSource.query<Row[]>(sql, [...valuesOfRanges(ranges), ...values]);
    const long = chains.filter(({ fullBlocksHash }) => fullBlocksHash !== null);
    const ofFullBlocks =
      long.length === 0
        ? []
        : await this.cached(JSON.stringify([long.map(({ fullBlocksHash }) => fullBlocksHash), sql, values]), () =>
            query(long.map((chain) => ({ accountId: chain.accountId, first: 1, last: endOfFullBlocks(chain) }))),
          );
    const ofRest = await query(
      chains.map((chain) => ({ accountId: chain.accountId, first: endOfFullBlocks(chain) + 1, last: chain.length })),
    );
    return [...ofFullBlocks, ...ofRest];
  }

  private async cached<Row extends object>(key: string, read: () => Promise<Row[]>): Promise<Row[]> {
    const rows = this.cache.get(key) ?? read();
    this.cache.delete(key);
    this.cache.set(key, rows);
    if (this.cache.size > MAX_CACHED) this.cache.delete(this.cache.keys().next().value as string);
    try {
      return (await rows) as Row[];
    } catch (error) {
      this.cache.delete(key);
      throw error;
    }
  }
}
