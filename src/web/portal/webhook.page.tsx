import type { VNode } from 'preact';
import { OPTIONAL_EVENTS } from '../../modules/partners/event-types.js';
import { isPublic } from '../../modules/partners/partner.entity.js';
import type { DeliveryLog } from '../../modules/webhooks/delivery.entity.js';
import type { DeliveryQuery } from '../../modules/webhooks/delivery.input.js';
import { Card, Notice, Rows, type Row } from '../../ui/components.js';
import type { FieldSpec, FormState } from '../../ui/field-spec.js';
import { FormButtons } from '../../ui/form-buttons.js';
import { FormFields } from '../../ui/form-fields.js';
import { Form } from '../../ui/form.js';
import { Icon } from '../../ui/icon.js';
import { DeliveryListing } from '../shared/webhooks/delivery-listing.js';
import { eventWords } from '../shared/webhooks/event-words.js';
import { AppPage, appPath, type PortalContext } from './layout.js';

export const WEBHOOK_FIELDS: FieldSpec[] = [
  {
    name: 'webhookUrl',
    label: 'Webhook URL',
    kind: 'url',
    hint: "An https address. It is told when a linked member's account is suspended, unsuspended or closed.",
  },
  {
    name: 'webhookEvents',
    label: 'Further events',
    kind: 'choices',
    options: OPTIONAL_EVENTS.map((type) => [type, eventWords(type), type]),
  },
];

const RULES: Row[] = [
  { icon: 'ShieldCheck', title: 'Check the signature', detail: 'It is made from the body and your client secret.' },
  { icon: 'Timer', title: 'Answer 2xx in 10 seconds', detail: 'Otherwise it is tried again, for three days.' },
  { icon: 'Repeat', title: 'Expect repeats', detail: 'Each try of an event has the same delivery ID.' },
];

export function WebhookPage(
  props: PortalContext & { state: FormState; log: DeliveryLog; query: DeliveryQuery },
): VNode {
  const { app, viewer, state, log, query } = props;
  const path = appPath(app, 'webhook');
  return (
    <AppPage viewer={viewer} app={app} tab="webhook">
      {isPublic(app) ? (
        <Notice isWarning>This app has no secret to sign webhooks with, so it gets none.</Notice>
      ) : (
        !app.isReviewed && <Notice>You can send tests now. Real events begin once the app is approved.</Notice>
      )}
      <div class="columns level">
        <section class="card webhook">
          <Form {...viewer.formTo(path)}>
            <FormFields fields={WEBHOOK_FIELDS} state={state} />
            <FormButtons button="Save">
              <button class="button quiet" name="test" value="yes">
                <Icon name="Send" />
                Send a test event
              </button>
            </FormButtons>
          </Form>
        </section>
        <Card title="Receiving an event">
          <Rows rows={RULES} />
        </Card>
      </div>
      <DeliveryListing
        {...{ log, path, query }}
        urlOf={({ id }) => appPath(app, 'webhook', id)}
        resend={({ id }) => (
          <Form {...viewer.formTo(path)}>
            <button class="link" name="resend" value={id}>
              Resend
            </button>
          </Form>
        )}
      />
    </AppPage>
  );
}
