import type { VNode } from 'preact';
import type { Member } from '../members/member.entity.js';
import type { Partner } from '../partners/partner.entity.js';
import { Form, Logo, Page, type FormTarget } from '../platform/pages/components.js';

const HISTORY = 'See your history at all partners';

const RIGHTS_BY_SCOPE: Record<string, string[]> = {
  sparks: ['Spend your Sparks', 'See your balance', HISTORY],
  'sparks:history': [HISTORY],
  profile: ['See your name and profile'],
  phone: ['See your phone number'],
  email: ['See your e-mail address'],
  social: ['See your website and social accounts'],
  openid: ['Recognise you when you sign in'],
};

export interface ConsentProps {
  partner: Partner;
  member: Member;
  scopes: string[];
  form: FormTarget;
  signInUrl: string;
}

export function ConsentPage({ partner, member, scopes, form, signInUrl }: ConsentProps): VNode {
  const asked = Object.entries(RIGHTS_BY_SCOPE).flatMap(([scope, rights]) => (scopes.includes(scope) ? rights : []));
  // Any consent makes the link, and the link is what allows earning.
  const rights = new Set(partner.canEarn ? ['Earn Sparks for you', ...asked] : asked);
  return (
    <Page title={`Link ${partner.name}`}>
      <Logo name={partner.name} url={partner.logoUrl} />
      <h1>Link {partner.name} to your account?</h1>
      {partner.description && <p class="soft">{partner.description}</p>}
      <h2>It will be able to</h2>
      <ul class="ticks">
        {[...rights].map((right) => (
          <li>{right}</li>
        ))}
      </ul>
      <Form {...form} hidden={{ member: member.id }}>
        <button class="button" name="decision" value="allow">
          Allow
        </button>
        <button class="button quiet" name="decision" value="deny">
          Deny
        </button>
      </Form>
      <p class="aside soft">
        Signed in as {member.phone ?? member.email}. <a href={signInUrl}>Not you?</a>
      </p>
    </Page>
  );
}
