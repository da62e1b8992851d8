import type { VNode } from 'preact';
import type { DeviceActor } from '../../modules/checkout/cashier-actor.js';
import type { CashierChoice } from '../../modules/checkout/till-locks.service.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { EmptyState, Notice } from '../../ui/components.js';
import { Field, Select, type Option } from '../../ui/fields.js';
import { Form, type FormTarget } from '../../ui/form.js';
import { Document } from '../../ui/frames/document.js';
import { LanguageFooter } from '../../ui/frames/footer.js';
import { t } from '../../ui/words.js';
import { DemoTillHint } from '../shared/demo-till-hint.js';
import { TillHead } from './layout.js';

export interface LockProps {
  device: DeviceActor;
  cashiers: CashierChoice[];
  form: FormTarget;
  /** The form's hidden fields hold what was typed before the till locked. */
  isWaiting?: boolean;
  chosen?: string;
  failure?: string;
}

export function LockPage({ device, cashiers, form, isWaiting, chosen, failure }: LockProps): VNode {
  const options = cashiers.map(({ id, name }): Option => [id, name]);
  if (options.length > 1) options.unshift(['', t('tillLock.anyName')]);
  const value = cashiers.find(({ id }) => id === chosen)?.id;
  return (
    <Document title={t('tillLock.title')} frame="till">
      <TillHead device={{ ...device, cashier: undefined }} />
      <main>
        <h1>{t('tillLock.title')}</h1>
        {cashiers.length === 0 ? (
          <EmptyState
            icon="Users"
            title={t('tillLock.nobody')}
            next={{ href: TILL_PATHS.sale, label: t('tillLock.look') }}
          >
            {t('tillLock.nobodyText')}
          </EmptyState>
        ) : (
          <Form {...form}>
            {isWaiting && <Notice isWarning>{t('tillLock.waiting')}</Notice>}
            {failure && <Notice isBad>{failure}</Notice>}
            <Select name="cashier" label={t('tillLock.name')} options={options} value={value} />
            <Field
              name="pin"
              label={t('tillLock.pin')}
              inputMode="numeric"
              autocomplete="off"
              maxLength={20}
              required
            />
            <button class="button">{t(isWaiting ? 'tillLock.finish' : 'tillLock.unlock')}</button>
            {isWaiting && (
              <a class="more" href={TILL_PATHS.sale}>
                {t('form.cancel')}
              </a>
            )}
          </Form>
        )}
        <DemoTillHint />
      </main>
      <LanguageFooter />
    </Document>
  );
}
