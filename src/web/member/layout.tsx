import type { ComponentChildren, VNode } from 'preact';
import { formatIdentifier } from '../../platform/format.js';
import { Form } from '../../ui/form.js';
import { Tabs, type Link } from '../../ui/navigation.js';
import { t } from '../../ui/words.js';
import { PATHS } from '../shared/paths.js';
import { SitePage } from '../shared/site-page.js';
import type { Viewer } from '../shared/viewers.service.js';

interface DashboardProps {
  viewer: Viewer;
  /** All but `overview` and `card` are parts of the account: one narrow column, with tabs between them. */
  tab: 'overview' | 'card' | 'account' | 'profile' | 'partners';
  title: string;
  /** For a step below a tab, such as a confirmation. On a phone it takes the place of the account's tabs. */
  back?: Link;
  hasOwnSignOut?: boolean;
  children: ComponentChildren;
}

/** The frame of a signed-in member's own pages. Each page writes its own `h1`. */
export function DashboardPage({ viewer, tab, title, back, hasOwnSignOut, children }: DashboardProps): VNode {
  const { phone, email, staffRole } = viewer.member;
  const footer = !hasOwnSignOut && (
    <Form {...viewer.formTo(PATHS.account)} isRepeatable>
      {t('frame.signedInAs', { identifier: formatIdentifier(phone ?? email ?? '') })}{' '}
      <button class="link" name="action" value="sign-out">
        {t('frame.signOut')}
      </button>
    </Form>
  );
  const accountTabs = [
    { href: PATHS.account, label: t('frame.account') },
    { href: PATHS.profile, label: t('frame.profile') },
    { href: PATHS.partners, label: t('frame.linkedPartners') },
  ];
  const isAccount = tab !== 'overview' && tab !== 'card';
  return (
    <SitePage
      title={title}
      at={isAccount ? PATHS.account : PATHS[tab]}
      back={back}
      footer={footer}
      footerLinks={staffRole ? [{ href: PATHS.console, label: t('frame.console') }] : []}
      isSignedIn
    >
      {!isAccount ? (
        children
      ) : (
        <div class="account-frame">
          <Tabs label={t('frame.accountTabs')} links={accountTabs} at={PATHS[tab]} />
          <div>{children}</div>
        </div>
      )}
    </SitePage>
  );
}
