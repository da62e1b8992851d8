import type { ComponentChildren, VNode } from 'preact';
import { formatIdentifier } from '../../../platform/format.js';
import { msg } from '../../../platform/i18n/message.js';
import { Logo } from '../../../ui/badges.js';
import { Notice } from '../../../ui/components.js';
import { Page } from '../../../ui/frames/solo.js';
import { Form, type FormTarget } from '../../../ui/form.js';
import { t, Words } from '../../../ui/words.js';
import type { Member } from '../../members/member.entity.js';
import { rightsOf } from '../../partners/link-rights.js';
import type { Partner } from '../../partners/partner.entity.js';
import { IDENTITY_PATH } from '../sign-in/flow.js';

export interface ConsentProps {
  partner: Partner;
  member: Member;
  scopes: string[];
  form: FormTarget;
  signInUrl: string;
}

function ConsentFrame(props: ConsentProps & { title: string; children: ComponentChildren }): VNode {
  const { partner, member, signInUrl } = props;
  const identifier = formatIdentifier(member.phone ?? member.email ?? '');
  return (
    <Page title={props.title}>
      <Logo name={partner.name} url={partner.logoUrl} />
      {props.children}
      <p class="aside soft">
        <Words of={msg('consent.signedInAs', { identifier })} links={{ other: signInUrl }} />
      </p>
    </Page>
  );
}

export function ConsentPage(props: ConsentProps): VNode {
  const { partner, member, scopes, form } = props;
  return (
    <ConsentFrame {...props} title={t('consent.title', { partner: partner.name })}>
      <h1>{t('consent.question', { partner: partner.name })}</h1>
      {partner.description && <p class="soft">{partner.description}</p>}
      {!partner.isReviewed && (
        <Notice isBad>
          <Words of={msg('consent.unreviewed')} />
        </Notice>
      )}
      <h2>{t('consent.rights')}</h2>
      <ul class="ticks">
        {rightsOf(partner, scopes).map((right) => (
          <li>{right}</li>
        ))}
      </ul>
      <p class="hint">{t('consent.reversible')}</p>
      <Form {...form} hidden={{ member: member.id }}>
        <button class="button" name="decision" value="allow">
          {t('consent.allow')}
        </button>
        <button class="button quiet" name="decision" value="deny">
          {t('consent.deny')}
        </button>
      </Form>
    </ConsentFrame>
  );
}

export function VerificationNeededPage(props: ConsentProps): VNode {
  const { partner, member, form } = props;
  return (
    <ConsentFrame {...props} title={t('consent.verifyFirst')}>
      <h1>{t('consent.verifyFirst')}</h1>
      <p>{t('consent.verifiedOnly', { partner: partner.name })}</p>
      <p>
        {t(member.verificationAskedAt ? 'consent.askedToVerify' : 'consent.askToVerify')}{' '}
        <Words of={msg('consent.afterAsking')} />
      </p>
      <a class="button" href={IDENTITY_PATH}>
        {t('consent.toAccount')}
      </a>
      <Form {...form}>
        <button class="button quiet" name="decision" value="deny">
          {t('consent.backTo', { partner: partner.name })}
        </button>
      </Form>
    </ConsentFrame>
  );
}
