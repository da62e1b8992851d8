import type { EntityManager } from 'typeorm';

/** What a step is told of an account. */
export interface Account {
  id: string;
  formerIds: string[];
  phone: string | null;
  email: string | null;
}

export interface EraseContext {
  /** Its transaction holds the member's lock. */
  manager: EntityManager;
  table: string;
  /** The account that ends, as it was before any step ran. */
  member: Account;
}

export interface MergeContext extends EraseContext {
  /** The account that remains. It is locked too. */
  into: Account;
}

interface IdentifierContext extends Omit<EraseContext, 'member'> {
  /** Phone numbers and e-mail addresses that no longer belong to the member. */
  identifiers: string[];
}

type Step<Context> = (context: Context) => Promise<unknown>;

interface RuleParts<Context> {
  run: Step<Context>;
  /** Runs after every table's `run`, so that a cascading delete cannot take rows that have yet to move. */
  cleanUp: Step<Context>;
  /** The table whose deleted rows take this table's rows with them, through a foreign key. */
  cascadesFrom: string;
  /** Why rows about the account that ends stay in the table. */
  keptBecause: string;
}

type AtLeastOne<Parts> = Partial<Parts> & { [Name in keyof Parts]: Pick<Parts, Name> }[keyof Parts];

export type MergeRule = AtLeastOne<RuleParts<MergeContext>>;

export type EraseRule = AtLeastOne<RuleParts<EraseContext>> & {
  /** For work that is too long for one transaction. It runs again if it is interrupted. */
  afterCommit?: (member: Account) => Promise<void>;
};

/** `field` is a key of the exported JSON. Use `stream` for a list that has no limit. */
export type ExportRule =
  | { field: string; read: (memberId: string) => Promise<unknown> }
  | { field: string; stream: (memberId: string) => AsyncIterable<unknown> }
  | { omittedBecause: string };

export interface MemberTable {
  merge: MergeRule;
  erase: EraseRule;
  export: ExportRule;
  /** Runs when a member replaces a phone number or an e-mail address. */
  dropIdentifiers?: Step<IdentifierContext>;
}

/** A module's tables that hold data about members, by name. Their steps run in the order in which they are listed. */
export type MemberData = Record<string, MemberTable>;

/** In `sql`, `$1` is the account that ends and `$2` is the one that remains. */
export function mergeSql(sql: string): Step<MergeContext> {
  return ({ manager, member, into }) => manager.query(sql, [member.id, into.id]);
}

/** In `sql`, `$1` is the member. */
export function eraseSql(sql: string): Step<EraseContext> {
  return ({ manager, member }) => manager.query(sql, [member.id]);
}

/** The rule for a table whose rows stay with the account that ends. */
export const READ_THROUGH_FORMER_IDS = { keptBecause: "Reads include the rows of a member's former IDs." };

export const moveRows: Step<MergeContext> = ({ manager, table, member, into }) =>
  manager.query(`UPDATE ${table} SET member_id = $2 WHERE member_id = $1`, [member.id, into.id]);

export const deleteRows: Step<EraseContext> = ({ manager, table, member }) =>
  manager.query(`DELETE FROM ${table} WHERE member_id = $1`, [member.id]);

/**
 * For a table whose rows belong to a phone number or an e-mail address instead of a member's ID. `drop` runs whenever a
 * member loses one, because a later erasure could not find its rows, and the next holder of the number would get them.
 */
export function byIdentifier(drop: Step<IdentifierContext>): Omit<MemberTable, 'export'> {
  const dropKinds = ({ member, ...context }: EraseContext, kinds: readonly ('phone' | 'email')[]): Promise<unknown> =>
    drop({ ...context, identifiers: kinds.flatMap((kind) => member[kind] ?? []) });
  const kinds = ['phone', 'email'] as const;
  return {
    // The remaining account takes over only those that it lacks.
    merge: {
      run: (context) =>
        dropKinds(
          context,
          kinds.filter((kind) => context.into[kind] !== null),
        ),
    },
    erase: { run: (context) => dropKinds(context, kinds) },
    dropIdentifiers: drop,
  };
}

export function deleteWhere(column: string): Step<IdentifierContext> {
  return ({ manager, table, identifiers }) =>
    manager.query(`DELETE FROM ${table} WHERE ${column} = ANY ($1)`, [identifiers]);
}

/** For a table that merge, erasure and export all leave alone, for one reason. */
export function untouched(reason: string): MemberTable {
  return { merge: { keptBecause: reason }, erase: { keptBecause: reason }, export: { omittedBecause: reason } };
}
