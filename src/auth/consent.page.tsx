import type { VNode } from 'preact';
import type { Member } from '../members/member.entity.js';
import type { Partner } from '../partners/partner.entity.js';
import { rightsOf } from '../partners/rights.js';
import { Form, Logo, Page, type FormTarget } from '../platform/pages/components.js';

export interface ConsentProps {
  partner: Partner;
  member: Member;
  scopes: string[];
  form: FormTarget;
  signInUrl: string;
}

export function ConsentPage({ partner, member, scopes, form, signInUrl }: ConsentProps): VNode {
  return (
    <Page title={`Link ${partner.name}`}>
      <Logo name={partner.name} url={partner.logoUrl} />
      <h1>Link {partner.name} to your account?</h1>
      {partner.description && <p class="soft">{partner.description}</p>}
      <h2>It will be able to</h2>
      <ul class="ticks">
        {rightsOf(partner, scopes).map((right) => (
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
