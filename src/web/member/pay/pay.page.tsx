import type { VNode } from 'preact';
import type { Payee, ShownCode } from '../../../modules/sparks/shown-till-codes.service.js';
import { localTime } from '../../../platform/format.js';
import { useBrand } from '../../../ui/brand.js';
import { EmptyState, Rows } from '../../../ui/components.js';
import type { FieldSpec, FormState, Values } from '../../../ui/field-spec.js';
import type { Option } from '../../../ui/fields.js';
import { FormFields } from '../../../ui/form-fields.js';
import { Form } from '../../../ui/form.js';
import { t } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { LockedBanner } from '../protection/lock.page.js';
import { TaskFrame } from '../task-frame.js';

/** More than this many would push the amount off a phone's screen. */
const MAX_RADIO_BUTTONS = 5;

export const codePath = (id: string): string => `${PATHS.pay}/${encodeURIComponent(id)}`;

export function payFields(payees: Payee[], available: number): FieldSpec[] {
  const options = payees.map(({ clientId, name }): Option => [clientId, name]);
  const control: Pick<FieldSpec, 'kind' | 'options'> =
    options.length > MAX_RADIO_BUTTONS
      ? { kind: 'select', options: [['', t('pay.choose')], ...options] }
      : { kind: 'radio', options };
  return [
    { name: 'clientId', label: t('pay.where'), ...control },
    {
      name: 'amount',
      label: t('pay.amount'),
      kind: 'sparks',
      hint: t('pay.amountHint', { available }),
      autocomplete: 'off',
    },
  ];
}

interface PayProps {
  viewer: Viewer;
  payees: Payee[];
  live: ShownCode[];
  available: number;
  state: FormState;
  isLocked: boolean;
}

export function PayPage(props: PayProps): VNode {
  const { timeZone } = useBrand();
  const rows = props.live.map(({ id, partner, amount, expiresAt }) => ({
    icon: 'ScanLine' as const,
    title: t('pay.liveCode', { partner: partner.name }),
    detail: t('pay.liveDetail', { amount, time: localTime(expiresAt, timeZone, 'HH:mm') }),
    href: codePath(id),
  }));
  return (
    <TaskFrame viewer={props.viewer} title={t('pay.title')}>
      <h1>{t('pay.title')}</h1>
      {!props.isLocked && rows.length > 0 && (
        <section class="card lines">
          <Rows rows={rows} />
        </section>
      )}
      {props.isLocked ? (
        <LockedBanner />
      ) : (
        <section class="card">
          <PayForm {...props} />
        </section>
      )}
    </TaskFrame>
  );
}

function PayForm({ viewer, payees, available, state }: PayProps): VNode {
  const next = { href: PATHS.allPartners, label: t('linked.browse') };
  if (payees.length === 0 || available <= 0) {
    const lack = payees.length === 0 ? 'noPayees' : 'noSparks';
    return (
      <EmptyState icon="Store" title={t(`payEmpty.${lack}`)} next={next}>
        {t(`payEmptyHint.${lack}`)}
      </EmptyState>
    );
  }
  const values = state.values as Values;
  const chosen = payees.length === 1 ? payees[0] : payees.find(({ clientId }) => clientId === values.clientId);
  return (
    <Form {...viewer.formTo(PATHS.pay)}>
      <p class="soft">{t('pay.intro')}</p>
      <FormFields
        fields={payFields(payees, available)}
        state={{ ...state, values: { ...values, clientId: chosen?.clientId } }}
      />
      <button class="button">{t('pay.show')}</button>
    </Form>
  );
}
