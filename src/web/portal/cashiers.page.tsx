import type { VNode } from 'preact';
import type { Progress } from '../../modules/apps/app-progress.service.js';
import type { CashierView } from '../../modules/checkout/cashiers.service.js';
import { PAIRING_MINUTES, type DeviceView, type PairingView } from '../../modules/checkout/devices.service.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { Notice } from '../../ui/components.js';
import { Confirm, type ConfirmProps } from '../../ui/confirm.js';
import type { FieldSpec, FormState } from '../../ui/field-spec.js';
import { FormCard } from '../../ui/form-card.js';
import { QrCode } from '../../ui/qr-code.js';
import { spacedCode } from '../shared/checkout/checkout-fields.js';
import { CashierListing, DeviceListing } from '../shared/checkout/checkout-listings.js';
import { ShopChecklist } from './checklist.js';
import { AppPage, appPath, type PortalContext } from './layout.js';
import type { ShopContext } from './shops/shop-contexts.service.js';

interface CashiersProps extends ShopContext {
  cashiers: CashierView[];
  devices: DeviceView[];
  progress: Progress;
  url: string;
}

export function CashiersPage({ app, viewer, paths, cashiers, devices, progress, url }: CashiersProps): VNode {
  return (
    <AppPage {...{ viewer, app }} tab="cashiers">
      <p class="soft">Cashiers serve customers on a paired phone, at {url + TILL_PATHS.sale}.</p>
      {!progress.hasEarned && <ShopChecklist {...{ app, progress, url }} />}
      {progress.hasEarned && !app.canEnrol && (
        <Notice>Your cashiers cannot join new customers. Ask the operator to allow that.</Notice>
      )}
      <CashierListing
        paths={paths}
        rows={cashiers}
        add={<a href={appPath(app, 'cashiers', 'new')}>Add a cashier</a>}
        actionsOf={({ id }) => [
          <a href={appPath(app, 'cashiers', id)}>Edit</a>,
          <a href={appPath(app, 'cashiers', id, 'remove')}>Remove</a>,
        ]}
      />
      <DeviceListing
        paths={paths}
        rows={devices}
        add={<a href={appPath(app, 'devices', 'new')}>Pair a phone</a>}
        actionsOf={({ id }) => <a href={appPath(app, 'devices', id)}>Unpair</a>}
      />
    </AppPage>
  );
}

interface FormPageProps extends PortalContext {
  title: string;
  path: string;
  button: string;
  fields: FieldSpec[];
  state: FormState;
}

export function CheckoutFormPage({ app, viewer, title, path, button, fields, state }: FormPageProps): VNode {
  return (
    <AppPage {...{ viewer, app, title }} tab="cashiers">
      <FormCard form={viewer.formTo(path)} {...{ fields, state, button }} cancel={appPath(app, 'cashiers')} />
    </AppPage>
  );
}

export function CheckoutConfirmPage(
  props: PortalContext & { path: string } & Pick<ConfirmProps, 'question' | 'facts' | 'warning' | 'button'>,
): VNode {
  const { app, viewer, path, question, facts, warning, button } = props;
  return (
    <AppPage {...{ viewer, app }} tab="cashiers" title={button}>
      <Confirm
        {...{ question, facts, warning, button }}
        form={viewer.formTo(path)}
        cancel={appPath(app, 'cashiers')}
        isDestructive
      />
    </AppPage>
  );
}

/** The QR code and the link hold only the page's address, so the code reaches no history and no log. */
export function PairingPage({ app, viewer, pairing }: PortalContext & { pairing: PairingView }): VNode {
  return (
    <AppPage {...{ viewer, app }} tab="cashiers" title="Pair a phone">
      <section class="card narrow">
        <ol class="set-up">
          <li>
            On the phone, open <a href={pairing.url}>{pairing.url}</a>, or scan this with its camera.
            <QrCode text={pairing.url} label="A QR code of that address" />
          </li>
          <li>
            Type this code. It works once, for {PAIRING_MINUTES} minutes.
            <p class="key" id="pairing-code">
              {spacedCode(pairing.code)}
            </p>
          </li>
          <li>Choose a cashier's name, and enter their PIN.</li>
        </ol>
        <div class="form-buttons">
          <a class="button" href={appPath(app, 'cashiers')}>
            Done
          </a>
        </div>
      </section>
    </AppPage>
  );
}
