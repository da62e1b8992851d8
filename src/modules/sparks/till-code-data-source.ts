import type { FactoryProvider } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Connections } from '../../platform/database/connection.js';
import { openDataSource } from '../../platform/database/data-source.js';
import { MAX_BATCHES_AT_ONCE } from './till-code-queue.js';

export const TILL_CODE_DATA_SOURCE = Symbol('TillCodeDataSource');

/**
 * One connection for each batch of till codes, which pages and reports cannot take. The tills' pool cannot lend them,
 * because a batch may wait for a lock, and every till's authentication would wait behind it.
 */
export const tillCodeDataSource: FactoryProvider<DataSource> = {
  provide: TILL_CODE_DATA_SOURCE,
  inject: [Connections, DataSource],
  useFactory: (connections: Connections, { options }: DataSource) =>
    openDataSource(connections, options.entities ?? [], {
      max: MAX_BATCHES_AT_ONCE,
      application_name: 'brightspark till codes',
    }),
};
