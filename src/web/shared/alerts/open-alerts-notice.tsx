import type { VNode } from 'preact';
import { pluralise } from '../../../platform/format.js';
import { Notice } from '../../../ui/components.js';

/** On the page of what the alerts are about. */
export function OpenAlertsNotice({ count, about, href }: { count: number; about: string; href: string }): VNode | null {
  if (count === 0) return null;
  return (
    <Notice isWarning>
      There {count === 1 ? 'is' : 'are'} {pluralise(count, 'open alert')} about {about}.{' '}
      <a href={href}>{count === 1 ? 'See the alert' : 'See the alerts'}</a>
    </Notice>
  );
}
