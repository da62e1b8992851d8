import type { VNode } from 'preact';
import type { ClaimStatus, OwnClaimView } from '../../../modules/claims/claim.js';
import { MAX_NOTE_LENGTH, MAX_REFERENCE_LENGTH } from '../../../modules/claims/claims.input.js';
import { MAX_RECEIPT_AGE_DAYS, type Shop } from '../../../modules/claims/own-claims.service.js';
import { localDate } from '../../../platform/format.js';
import { msg } from '../../../platform/i18n/message.js';
import { currencyName, formatMoney } from '../../../platform/money.js';
import { Badge, type Tone } from '../../../ui/badges.js';
import { Card, EmptyState, Rows, type Row } from '../../../ui/components.js';
import type { FieldSpec, FormState } from '../../../ui/field-spec.js';
import type { Option } from '../../../ui/fields.js';
import { Amount } from '../../../ui/figures.js';
import { FormFields } from '../../../ui/form-fields.js';
import { Form } from '../../../ui/form.js';
import type { IconName } from '../../../ui/icon.js';
import { t, Words } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { TaskFrame } from '../task-frame.js';

const LOOKS: Record<ClaimStatus, [IconName, Tone]> = {
  open: ['Clock', 'warn'],
  credited: ['Check', 'good'],
  already_credited: ['History', 'plain'],
  declined: ['X', 'bad'],
};

export interface ClaimChoices {
  shops: Shop[];
  currencies: string[];
}

export function claimFields({ shops, currencies }: ClaimChoices): FieldSpec[] {
  const options: Option[] = [['', t('pay.choose')], ...shops.map(({ clientId, name }): Option => [clientId, name])];
  return [
    { name: 'clientId', label: t('claim.shop'), kind: 'select', options },
    {
      name: 'reference',
      label: t('claim.receipt'),
      hint: t('claim.receiptHint'),
      maxLength: MAX_REFERENCE_LENGTH,
      autocomplete: 'off',
    },
    { name: 'purchasedOn', label: t('claim.date'), kind: 'date' },
    { name: 'total', label: t('claim.total'), kind: 'money', currencyField: 'currency', autocomplete: 'off' },
    {
      name: 'currency',
      label: t('claim.currency'),
      kind: 'select',
      options: currencies.map((code): Option => [code, currencyName(code)]),
    },
    { name: 'note', label: t('claim.note'), kind: 'long', hint: t('claim.noteHint'), maxLength: MAX_NOTE_LENGTH },
  ];
}

export function NewClaimPage(props: ClaimChoices & { viewer: Viewer; state: FormState }): VNode {
  const { viewer, state } = props;
  return (
    <TaskFrame viewer={viewer} title={t('claim.report')}>
      <h1>{t('claim.report')}</h1>
      <section class="card">
        <Form {...viewer.formTo(PATHS.newClaim)}>
          <p class="soft">{t('claim.formIntro', { days: MAX_RECEIPT_AGE_DAYS })}</p>
          <FormFields fields={claimFields(props)} state={state} />
          <button class="button">{t('claim.send')}</button>
        </Form>
      </section>
      <p class="aside soft">
        <Words of={msg('claim.elsewhere')} links={{ history: PATHS.history, claims: PATHS.claims }} />
      </p>
    </TaskFrame>
  );
}

export function ClaimsPage({ viewer, claims }: { viewer: Viewer; claims: OwnClaimView[] }): VNode {
  return (
    <TaskFrame viewer={viewer} title={t('claim.title')}>
      <h1>{t('claim.title')}</h1>
      {claims.length === 0 ? (
        <div class="card">
          <EmptyState icon="ReceiptText" title={t('claim.none')}>
            {t('claim.noneHint')}
          </EmptyState>
        </div>
      ) : (
        <Card title={t('claim.yours')}>
          <Rows rows={claims.map(rowOf)} />
        </Card>
      )}
      <a class="button" href={PATHS.newClaim}>
        {t('claim.report')}
      </a>
    </TaskFrame>
  );
}

function rowOf({ status, partnerName, reference, purchasedOn, total, currency, sparks, reason }: OwnClaimView): Row {
  const [icon, tone] = LOOKS[status];
  const facts = { receipt: reference, day: localDate(purchasedOn, 'utc'), total: formatMoney(total, currency) };
  const detail = (
    <>
      {t('claim.facts', facts)}
      <br />
      <Badge tone={tone}>{t(`claimStatus.${status}`)}</Badge> {status === 'open' && t('claim.keepReceipt')}
      {reason && t('line.reason', { reason })}
    </>
  );
  return { icon, tone, title: partnerName, detail, end: sparks !== null && <Amount of={sparks} /> };
}
