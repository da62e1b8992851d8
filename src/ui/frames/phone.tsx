import type { ComponentChildren, VNode } from 'preact';
import { DoneNotice } from '../done-notice.js';
import { Icon, type IconName } from '../icon.js';
import type { Link } from '../navigation.js';
import { t } from '../words.js';
import { BrandLink, Document } from './document.js';
import { Footer } from './footer.js';

export interface PhoneFrameProps {
  title: string;
  tabs: (Link & { icon: IconName })[];
  /** The address of the current tab. */
  at?: string;
  /** The page above this one, for a page that is no tab. */
  back?: Link;
  footer?: ComponentChildren;
  footerLinks?: Link[];
  children: ComponentChildren;
}

/** Members' pages. The tab bar is at the foot of a phone, and in the header of a wider screen. */
export function PhoneFrame({ title, tabs, at, back, footer, footerLinks, children }: PhoneFrameProps): VNode {
  return (
    <Document title={title} frame="phone">
      <header>
        <BrandLink />
        <TabBar tabs={tabs} at={at} />
      </header>
      <main>
        {back && (
          <a class="back" href={back.href}>
            <Icon name="ChevronLeft" />
            {back.label}
          </a>
        )}
        <DoneNotice />
        {children}
      </main>
      <Footer links={footerLinks}>{footer}</Footer>
    </Document>
  );
}

export function TabBar({ tabs, at }: Pick<PhoneFrameProps, 'tabs' | 'at'>): VNode {
  return (
    <nav class="tab-bar" aria-label={t('frame.tabs')}>
      {tabs.map(({ href, label, icon }) => (
        <a href={href} aria-current={href === at ? 'page' : undefined}>
          <Icon name={icon} />
          {label}
        </a>
      ))}
    </nav>
  );
}
