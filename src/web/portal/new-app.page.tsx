import type { VNode } from 'preact';
import { Card, Notice, Rows } from '../../ui/components.js';
import type { FormState } from '../../ui/field-spec.js';
import { FormButtons } from '../../ui/form-buttons.js';
import { FormFields } from '../../ui/form-fields.js';
import { Form } from '../../ui/form.js';
import { PATHS } from '../shared/paths.js';
import type { Viewer } from '../shared/viewers.service.js';
import { NEW_APP_FIELDS, NEW_SHOP_FIELDS } from './app-fields.js';
import { PortalPage } from './layout.js';

export const NEW_APP = { href: `${PATHS.apps}/new`, label: 'Register an app' };
export const NEW_SHOP = { href: PATHS.newShop, label: 'Set up a shop' };

export function NewAppPage({ viewer, state }: { viewer: Viewer; state: FormState }): VNode {
  return (
    <PortalPage viewer={viewer} title={NEW_APP.label}>
      <Notice>
        No developer? <a href={NEW_SHOP.href}>Set up a shop</a>, and use a phone as your till.
      </Notice>
      <div class="columns">
        <section class="card">
          <Form {...viewer.formTo(NEW_APP.href)}>
            <FormFields fields={NEW_APP_FIELDS} state={state} />
            <FormButtons button="Register" cancel={PATHS.apps} />
          </Form>
        </section>
        <Card title="What happens next">
          <Rows
            rows={[
              { icon: 'KeyRound', title: 'You get credentials', detail: 'The app can sign people in at once.' },
              { icon: 'ShieldCheck', title: 'The operator reviews it', detail: 'They approve it and add a budget.' },
              { icon: 'Sparkles', title: 'You award Sparks', detail: 'A checklist has the code for each step.' },
            ]}
          />
        </Card>
      </div>
    </PortalPage>
  );
}

export function NewShopPage({ viewer, state }: { viewer: Viewer; state: FormState }): VNode {
  return (
    <PortalPage viewer={viewer} title={NEW_SHOP.label}>
      <div class="columns">
        <section class="card">
          <Form {...viewer.formTo(NEW_SHOP.href)}>
            <FormFields fields={NEW_SHOP_FIELDS} state={state} />
            <FormButtons button="Set up my shop" cancel={PATHS.apps} />
          </Form>
        </section>
        <Card title="What happens next">
          <Rows
            rows={[
              { icon: 'Smartphone', title: 'A phone becomes your till', detail: 'There is nothing to install.' },
              {
                icon: 'ShieldCheck',
                title: 'The operator reviews your shop',
                detail: 'They approve it and add a budget.',
              },
              { icon: 'Sparkles', title: 'You give Sparks', detail: "Type a customer's number and their Sparks." },
            ]}
          />
        </Card>
      </div>
    </PortalPage>
  );
}
