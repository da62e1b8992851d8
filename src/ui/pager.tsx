import type { VNode } from 'preact';
import type { Pagination } from '../platform/input/paging.js';
import { Icon } from './icon.js';
import { urlWith } from './url.js';
import { t } from './words.js';

/** Each pager of one page needs its own `label`. */
export function Pager(props: {
  label?: string;
  pagination: Pagination;
  urlOf: (page: string) => string;
}): VNode | null {
  const { page, totalPages } = props.pagination;
  if (totalPages === 0 || (totalPages === 1 && page === 1)) return null;
  return (
    <nav class="pager" aria-label={props.label ?? t('pager.label')}>
      {page > 1 ? <PreviousLink href={props.urlOf(String(Math.min(page - 1, totalPages)))} /> : <span />}
      <span class="soft">{page <= totalPages ? t('pager.place', { page, totalPages }) : t('pager.pastEnd')}</span>
      {page < totalPages ? <NextLink href={props.urlOf(String(page + 1))} /> : <span />}
    </nav>
  );
}

/** For a list that is too long to count. `query` has its filters, and `page` the cursors of its neighbours. */
export function KeysetPager(props: {
  path: string;
  query: object;
  page: Record<'previous' | 'next', string | null | undefined>;
}): VNode | null {
  const { path, query, page } = props;
  if (!page.previous && !page.next) return null;
  return (
    <nav class="pager" aria-label={t('pager.label')}>
      {page.previous ? <PreviousLink href={urlWith(path, { ...query, before: page.previous })} /> : <span />}
      {page.next ? <NextLink href={urlWith(path, { ...query, after: page.next })} /> : <span />}
    </nav>
  );
}

function PreviousLink({ href }: { href: string }): VNode {
  return (
    <a href={href}>
      <Icon name="ChevronLeft" />
      {t('pager.previous')}
    </a>
  );
}

function NextLink({ href }: { href: string }): VNode {
  return (
    <a href={href}>
      {t('pager.next')}
      <Icon name="ChevronRight" />
    </a>
  );
}
