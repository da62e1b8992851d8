import { AsyncLocalStorage } from 'node:async_hooks';
import pg from 'pg';
import { EntityManager } from 'typeorm';

/**
 * The stack of each transaction that asked for a second connection. A transaction holds its locks while it waits, so
 * enough of them at once would take every connection, and wait for each other until they time out.
 */
export const secondConnections: string[] = [];

const current = new AsyncLocalStorage<{ isOpen: boolean; began: Error }>();

const { transaction } = EntityManager.prototype;
EntityManager.prototype.transaction = function (...args) {
  const state = { isOpen: true, began: new Error('The transaction began here.') };
  const watched = (work) => async (manager) => {
    try {
      return await current.run(state, work, manager);
    } finally {
      state.isOpen = false;
    }
  };
  return transaction.call(this, ...args.map((arg) => (typeof arg === 'function' ? watched(arg) : arg)));
};

const { connect } = pg.Pool.prototype;
pg.Pool.prototype.connect = function (...args) {
  const state = current.getStore();
  if (state?.isOpen) secondConnections.push(state.began.stack);
  return connect.apply(this, args);
};
