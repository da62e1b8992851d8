import type { VNode } from 'preact';
import { securityUrl } from '../../../modules/auth/sign-in/flow.js';
import { isRecoveryKeySpent, type Password } from '../../../modules/auth/sign-in/passwords/password.entity.js';
import { IDENTIFIER_KINDS } from '../../../modules/members/identifier.js';
import type { PresentTerms } from '../../../modules/members/terms.service.js';
import type { ProtectionView } from '../../../modules/pins/protections.service.js';
import { formatIdentifier, localTime } from '../../../platform/format.js';
import { currentLanguage } from '../../../platform/i18n/language.js';
import { Avatar } from '../../../ui/badges.js';
import { useBrand } from '../../../ui/brand.js';
import { Heading, type Row } from '../../../ui/components.js';
import { Form } from '../../../ui/form.js';
import { Icon } from '../../../ui/icon.js';
import { LANGUAGE_PATH } from '../../../ui/language-link.js';
import { usePageSetting } from '../../../ui/page-context.js';
import { urlWith } from '../../../ui/url.js';
import { HELP_PATH, t } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { DashboardPage } from '../layout.js';
import { protectionRows } from '../protection/protection-rows.js';
import { CONTACT_ICONS, contactUrl } from './contact.page.js';
import { identityStateOf } from './identity.page.js';
import { MenuCard } from './menu-card.js';
import { TermsPrompt } from './terms.page.js';

export interface AccountProps {
  viewer: Viewer;
  password: Password | undefined;
  protection: ProtectionView;
  hasPins: boolean;
  otherSessionCount: number;
  pendingTerms: PresentTerms | undefined;
}

export function AccountPage(props: AccountProps): VNode {
  const { viewer, otherSessionCount } = props;
  const { member, timeZone } = viewer;
  const { termsUrl, privacyUrl } = useBrand().help;
  const { offered = [] } = usePageSetting();
  const language: Row = {
    icon: 'Languages',
    title: t('language.title'),
    detail: currentLanguage().name,
    href: urlWith(LANGUAGE_PATH, { next: PATHS.account }),
  };
  const aboutYou: Row[] = [
    { icon: 'User', title: t('frame.profile'), detail: t('account.profileDetail'), href: PATHS.profile },
    { icon: 'Store', title: t('frame.linkedPartners'), detail: t('account.partnersDetail'), href: PATHS.partners },
    ...(offered.length > 1 ? [language] : []),
    {
      icon: 'BadgeCheck',
      title: t('identity.title'),
      detail: t('identity.state', { state: identityStateOf(member) }),
      href: PATHS.identity,
    },
  ];
  const protection: Row[] = [
    ...protectionRows(props.protection, props.hasPins),
    { icon: 'Bell', tone: 'blue', title: t('noticesPage.title'), detail: t('noticesPage.detail'), href: PATHS.notices },
  ];
  const terms: Row = { icon: 'FileText', tone: 'plain', title: t('terms.title'), href: PATHS.terms };
  const more: Row[] = [
    { icon: 'LifeBuoy', tone: 'plain', title: t('account.help'), detail: t('account.helpDetail'), href: HELP_PATH },
    ...((termsUrl ?? privacyUrl) ? [terms] : []),
    {
      icon: 'Download',
      tone: 'plain',
      title: t('downloads.title'),
      detail: t('account.downloadsDetail'),
      href: PATHS.downloads,
    },
    { icon: 'Merge', tone: 'plain', title: t('mergePage.title'), detail: t('account.mergeDetail'), href: PATHS.merge },
    { icon: 'UserX', tone: 'bad', title: t('account.close'), href: PATHS.close },
  ];
  return (
    <DashboardPage viewer={viewer} tab="account" title={t('account.title')} hasOwnSignOut>
      <div class="account-head">
        <Avatar name={member.name ?? ''} url={member.avatarUrl} />
        <div>
          <h1>{t('account.title')}</h1>
          {member.name && <p>{member.name}</p>}
          <p class="hint">{t('account.since', { date: localTime(member.createdAt, timeZone, 'LLLL yyyy') })}</p>
        </div>
      </div>
      <TermsPrompt viewer={viewer} terms={props.pendingTerms} />
      <MenuCard rows={aboutYou} />
      <Heading title={t('account.protection')} />
      <MenuCard rows={protection} />
      <Heading title={t('account.signingIn')} />
      <MenuCard rows={signInRows(props)} />
      <Heading title={t('account.more')} />
      <MenuCard rows={more} />
      <Form {...viewer.formTo(PATHS.account)} isRepeatable>
        <button class="button quiet" name="action" value="sign-out">
          <Icon name="LogOut" />
          {t('frame.signOut')}
        </button>
        {otherSessionCount > 0 && (
          <button class="button quiet" name="end" value="all">
            {t('sessions.endAll', { count: otherSessionCount })}
          </button>
        )}
      </Form>
    </DashboardPage>
  );
}

function signInRows({ viewer: { member }, password, otherSessionCount }: AccountProps): Row[] {
  const state = passwordStateOf(password);
  return [
    ...IDENTIFIER_KINDS.map((kind): Row => ({
      icon: CONTACT_ICONS[kind],
      tone: 'blue',
      title: t('account.contact', { kind }),
      detail: member[kind] === null ? t('account.addContact') : formatIdentifier(member[kind]),
      href: contactUrl(kind),
    })),
    {
      icon: 'KeyRound',
      tone: state === 'spent' ? 'warn' : 'blue',
      title: t('account.password'),
      detail: t('account.passwordState', { state }),
      href: securityUrl({ next: PATHS.account }),
    },
    {
      icon: 'MonitorSmartphone',
      tone: 'blue',
      title: t('sessions.title'),
      detail: t('account.devices', { count: otherSessionCount + 1 }),
      href: PATHS.sessions,
    },
  ];
}

function passwordStateOf(password: Password | undefined): 'none' | 'alone' | 'both' | 'spent' {
  if (!password) return 'none';
  if (isRecoveryKeySpent(password)) return 'spent';
  return password.needsCodeToo ? 'both' : 'alone';
}
