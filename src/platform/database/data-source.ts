import type pg from 'pg';
import 'reflect-metadata';
import { DataSource, DefaultNamingStrategy, type DataSourceOptions } from 'typeorm';
import { MIGRATIONS } from '../../../migrations/index.js';
import { messageOf } from '../errors.js';
import { SetupError } from '../setup-error.js';
import type { Connections } from './connection.js';

export type Entities = NonNullable<DataSourceOptions['entities']>;

class SnakeCaseColumns extends DefaultNamingStrategy {
  override columnName(property: string, customName: string | undefined): string {
    return customName ?? property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  }
}

export async function openDataSource(
  connections: Connections,
  entities: Entities,
  poolConfig: pg.PoolConfig,
): Promise<DataSource> {
  const dataSource = new DataSource({
    type: 'postgres',
    entities,
    migrations: MIGRATIONS,
    namingStrategy: new SnakeCaseColumns(),
    installExtensions: false,
    poolErrorHandler: connections.onIdleError,
    extra: connections.config(poolConfig),
  });
  try {
    return await dataSource.initialize();
  } catch (cause) {
    throw new SetupError(`Cannot use PostgreSQL at ${connections.place}: ${messageOf(cause)}`, { cause });
  }
}
