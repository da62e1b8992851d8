import { msg } from '../i18n/message.js';
import { both, digits, isUuid } from './checks.js';
import { Optional, withLimits, type Check } from './rule.js';

const DEFAULT_PAGE_SIZE = 20;
const MAX_PAGE_SIZE = 100;

/** However large: more than a page can hold counts as a full page. */
export const pageSize = withLimits({ type: 'integer', minimum: 1 }, (value) =>
  typeof value === 'string' && /^0*[1-9]\d*$/.test(value) ? undefined : msg('input.positiveWholeNumber'),
);

export const pageNumber = digits(1, 1_000_000_000);

/** An `after` or a `before` that is a row's UUID. */
export const idCursor: Check = (value) =>
  typeof value === 'string' && isUuid(value) ? undefined : msg('input.cursor');

/** A `before` that may not be sent with an `after`. */
export const beforeCursor = both(idCursor, (_, { after }) => (after ? msg('transactions.oneCursor') : undefined));

export class PagedQuery {
  /** 1 by default. */
  @Optional(pageNumber) page?: string;
  /** 20 by default. More than 100 counts as 100. */
  @Optional(pageSize) limit?: string;
}

export interface Pagination {
  page: number;
  limit: number;
  total: number;
  totalPages: number;
}

export interface Page<Item> {
  items: Item[];
  pagination: Pagination;
}

export function windowOf(query: PagedQuery): { page: number; limit: number; offset: number } {
  const [page, limit] = [Number(query.page ?? 1), Math.min(Number(query.limit ?? DEFAULT_PAGE_SIZE), MAX_PAGE_SIZE)];
  return { page, limit, offset: (page - 1) * limit };
}

export function paginationOf(query: PagedQuery, total: number): Pagination {
  const { page, limit } = windowOf(query);
  return { page, limit, total, totalPages: Math.ceil(total / limit) };
}

/** For a list that is short enough to read whole. */
export function pageOf<Item>(all: Item[], query: PagedQuery): Page<Item> {
  const { offset, limit } = windowOf(query);
  return { items: all.slice(offset, offset + limit), pagination: paginationOf(query, all.length) };
}
