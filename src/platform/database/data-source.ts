import assert from 'node:assert/strict';
import pg from 'pg';
import 'reflect-metadata';
import { DataSource, DefaultNamingStrategy, type DataSourceOptions, type EntityManager } from 'typeorm';
import { MIGRATIONS } from '../../../migrations/index.js';
import { messageOf } from '../errors.js';
import { SetupError } from '../setup-error.js';
import type { Connections } from './connection.js';
import { TillPool } from './till-pool.js';

export type Entities = NonNullable<DataSourceOptions['entities']>;

/** The column that stores an entity's field. */
export const columnOf = (field: string): string => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

class SnakeCaseColumns extends DefaultNamingStrategy {
  override columnName(property: string, customName: string | undefined): string {
    return customName ?? columnOf(property);
  }
}

const pools = new WeakMap<DataSource, pg.Pool>();

/** The pool behind a data source's ordinary queries. */
export const poolOf = (dataSource: DataSource): pg.Pool => pools.get(dataSource) as pg.Pool;

/** The connection of the manager's transaction. */
export async function clientOf({ queryRunner }: EntityManager): Promise<pg.ClientBase> {
  assert(queryRunner?.isTransactionActive, 'A statement can only join a transaction that is open.');
  return (await queryRunner.connect()) as pg.ClientBase;
}

const tillPools = new WeakMap<DataSource, TillPool>();

/** The connections that a data source keeps for tills. None is opened until it is needed. */
export const tillPoolOf = (dataSource: DataSource): TillPool => tillPools.get(dataSource) as TillPool;

export async function closeDataSource(dataSource: DataSource): Promise<void> {
  await Promise.all([dataSource.destroy(), tillPoolOf(dataSource).pool.end()]);
}

export async function openDataSource(
  connections: Connections,
  entities: Entities,
  poolConfig: pg.PoolConfig,
): Promise<DataSource> {
  // TypeORM makes its pool from the driver that it is given, which is how we get hold of it.
  class Pool extends pg.Pool {
    constructor(config: pg.PoolConfig) {
      super(config);
      pools.set(dataSource, this);
    }
  }
  const dataSource: DataSource = new DataSource({
    type: 'postgres',
    driver: { ...pg, Pool },
    entities,
    migrations: MIGRATIONS,
    namingStrategy: new SnakeCaseColumns(),
    installExtensions: false,
    poolErrorHandler: connections.onIdleError,
    extra: connections.config(poolConfig),
  });
  tillPools.set(dataSource, new TillPool(connections));
  try {
    return await dataSource.initialize();
  } catch (cause) {
    throw new SetupError(`Cannot use PostgreSQL at ${connections.place}: ${messageOf(cause)}`, { cause });
  }
}
