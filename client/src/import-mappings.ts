import type { CallOptions, Connection } from './connection.js';
import type { Schemas } from './schemas.js';

export type MappingOptions = Schemas['MappingOptions'];
export type SavedMapping = Schemas['SavedMapping'];
export type MappingKind = 'earns' | 'purchases';

const MAPPINGS = '/api/v1/import-mappings';

const pathOf = (kind: MappingKind, name: string): string => `${MAPPINGS}/${kind}/${encodeURIComponent(name)}`;

/** A partner's saved ways of reading its files, for an import's option `mapping`. A till's credentials are refused. */
export class ImportMappingsClient {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async list(options?: CallOptions): Promise<SavedMapping[]> {
    return (await this.#connection.read<{ mappings: SavedMapping[] }>(MAPPINGS, {}, options)).mappings;
  }

  /** Replaces one of the same kind and name. */
  async save(kind: MappingKind, name: string, mapping: MappingOptions, options?: CallOptions): Promise<SavedMapping> {
    const call = { method: 'PUT', path: pathOf(kind, name), body: mapping, signal: options?.signal } as const;
    return (await this.#connection.send<{ mapping: SavedMapping }>(call)).mapping;
  }

  async remove(kind: MappingKind, name: string, options?: CallOptions): Promise<SavedMapping> {
    const call = { method: 'DELETE', path: pathOf(kind, name), signal: options?.signal, isUnsafeTwice: true } as const;
    return (await this.#connection.send<{ mapping: SavedMapping }>(call)).mapping;
  }
}
