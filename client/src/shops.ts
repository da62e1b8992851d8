import type { CallOptions, Connection } from './connection.js';
import { everyPage } from './pages.js';
import type { FiltersOf, Schemas } from './schemas.js';
import type { KeyedRequest } from './types.js';

export type Branch = Schemas['Branch'];
export type BranchChanges = Schemas['BranchChanges'];
export type BranchQuery = FiltersOf<'getBranches'>;
export type NewBranch = Schemas['NewBranch'];
export type NewTill = Schemas['NewTill'];
export type Till = Schemas['Till'];
export type TillChanges = Schemas['TillChanges'];
export type TillQuery = FiltersOf<'getTills'>;
export type TillWithSecret = Schemas['TillWithSecret'];

const BRANCHES = '/api/v1/branches';
const TILLS = '/api/v1/tills';

const under = (path: string, id: string): string => `${path}/${encodeURIComponent(id)}`;

/** A partner's branches. A till's credentials are refused. */
export class BranchesClient {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async add(request: NewBranch, options?: CallOptions): Promise<Branch> {
    return (await this.#connection.write<{ branch: Branch }>(BRANCHES, request, options)).branch;
  }

  async get(code: string, options?: CallOptions): Promise<Branch> {
    return (await this.#connection.read<{ branch: Branch }>(under(BRANCHES, code), {}, options)).branch;
  }

  list(query?: BranchQuery, options?: CallOptions): AsyncGenerator<Branch> {
    return everyPage(this.#connection, BRANCHES, 'branches', query, options);
  }

  /** `isActive: false` closes it, and stops its tills. */
  async update(code: string, changes: BranchChanges, options?: CallOptions): Promise<Branch> {
    return (await this.#connection.change<{ branch: Branch }>('PATCH', under(BRANCHES, code), changes, options)).branch;
  }
}

/** A partner's tills. A till's own credentials are refused. */
export class TillsClient {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Store the answer's `secret`. It cannot be read again. */
  async add(request: NewTill, options?: CallOptions): Promise<TillWithSecret> {
    return (await this.#connection.write<{ till: TillWithSecret }>(TILLS, request, options)).till;
  }

  async get(id: string, options?: CallOptions): Promise<Till> {
    return (await this.#connection.read<{ till: Till }>(under(TILLS, id), {}, options)).till;
  }

  list(query?: TillQuery, options?: CallOptions): AsyncGenerator<Till> {
    return everyPage(this.#connection, TILLS, 'tills', query, options);
  }

  async update(id: string, changes: TillChanges, options?: CallOptions): Promise<Till> {
    return (await this.#connection.change<{ till: Till }>('PATCH', under(TILLS, id), changes, options)).till;
  }

  /** The old secret stops at once. */
  async replaceSecret(id: string, request: KeyedRequest = {}, options?: CallOptions): Promise<TillWithSecret> {
    return (await this.#connection.write<{ till: TillWithSecret }>(`${under(TILLS, id)}/secret`, request, options))
      .till;
  }

  async revoke(id: string, request: KeyedRequest = {}, options?: CallOptions): Promise<Till> {
    return (await this.#connection.change<{ till: Till }>('DELETE', under(TILLS, id), request, options)).till;
  }
}
