import type { ComponentChildren, VNode } from 'preact';
import { monthAfter, monthName } from '../../../modules/finance/months.js';
import type { Heading } from '../../../modules/finance/statement.js';
import { Badge } from '../../../ui/badges.js';
import { Icon } from '../../../ui/icon.js';
import { Menu, MenuLink } from '../../../ui/navigation.js';
import { usePageSetting } from '../../../ui/page-context.js';
import { urlWith } from '../../../ui/url.js';

/** The month's name and state, the way to its neighbours, and its files. The children are more files. */
export function MonthBar(props: { heading: Heading; path: string; what: string; children?: ComponentChildren }): VNode {
  const { heading, path, what, children } = props;
  const { month, isClosed, endsAt } = heading;
  const hasEnded = Date.parse(endsAt) <= usePageSetting().nowMs;
  const step = (count: number): VNode => (
    <a class="button quiet" href={urlWith(path, { month: monthAfter(month, count) })}>
      <Icon name={count < 0 ? 'ChevronLeft' : 'ChevronRight'} />
      <span class="unseen">{count < 0 ? 'Earlier' : 'Later'}</span>
    </a>
  );
  return (
    <div class="month-bar">
      <nav class="actions" aria-label="Months">
        {step(-1)}
        <b>{monthName(month)}</b>
        {hasEnded && step(1)}
      </nav>
      {isClosed ? <Badge tone="good">Closed</Badge> : <Badge tone="warn">Open</Badge>}
      <span class="soft">
        {isClosed ? 'Its figures will never change.' : 'Its figures may change until it is closed.'}
      </span>
      <Menu label="Download">
        <MenuLink href={urlWith(path, { month, format: 'csv' })} label={`${what}, as CSV`} icon="Sheet" />
        <MenuLink href={urlWith(path, { month, format: 'json' })} label={`${what}, as JSON`} icon="Braces" />
        {children}
      </Menu>
    </div>
  );
}
