import type { VNode } from 'preact';
import type { VoucherListPage, VoucherCase } from '../../modules/vouchers/voucher-list.service.js';
import type { VouchersQuery } from '../../modules/vouchers/vouchers.input.js';
import { Card, Notice } from '../../ui/components.js';
import { Confirm } from '../../ui/confirm.js';
import type { FieldSpec, FormState } from '../../ui/field-spec.js';
import { FormButtons } from '../../ui/form-buttons.js';
import { FormCard } from '../../ui/form-card.js';
import { FormFields } from '../../ui/form-fields.js';
import { Form } from '../../ui/form.js';
import { ButtonLink } from '../../ui/navigation.js';
import { cancellationOf, useFields, VoucherBadge, VoucherDetails } from '../shared/vouchers/voucher-details.js';
import { VoucherListing } from '../shared/vouchers/voucher-listing.js';
import { AppPage, appPath, type PortalContext } from './layout.js';
import { siteOf } from './transactions.page.js';

export const CODE_FIELDS: FieldSpec[] = [
  { name: 'code', label: 'Code', hint: 'As the member shows it or reads it out.', maxLength: 50, autocomplete: 'off' },
];

export const CANCEL_FIELDS: FieldSpec[] = [
  { name: 'reason', label: 'Reason', hint: 'Optional. The member will see it.', maxLength: 500 },
];

export function AppVouchersPage(props: PortalContext & { list: VoucherListPage; query: VouchersQuery }): VNode {
  const { viewer, app, list, query } = props;
  const actions = list.rewards.length > 0 && (
    <ButtonLink href={appPath(app, 'vouchers', 'find')} label="Look up a code" icon="Search" />
  );
  const empty = {
    title: 'No vouchers yet',
    children: 'A voucher reward gives a member a code for their Sparks, to use with you. Each will be listed here.',
    next: list.rewards.length > 0 ? undefined : { href: appPath(app, 'rewards', 'new'), label: 'Add a reward' },
  };
  return (
    <AppPage {...{ viewer, app, actions }} tab="vouchers">
      <VoucherListing
        {...{ list, query, empty }}
        of="partner"
        path={appPath(app, 'vouchers')}
        site={siteOf(app)}
        canExport
      />
    </AppPage>
  );
}

/** The code is posted, so that it is in no address. */
export function FindVoucherPage({ viewer, app, state }: PortalContext & { state: FormState }): VNode {
  return (
    <AppPage {...{ viewer, app }} tab="vouchers" title="Look up a code">
      <FormCard
        form={viewer.formTo(appPath(app, 'vouchers', 'find'))}
        fields={CODE_FIELDS}
        state={state}
        button="Look it up"
        cancel={appPath(app, 'vouchers')}
      />
    </AppPage>
  );
}

export function AppVoucherPage(props: PortalContext & { record: VoucherCase; state?: FormState }): VNode {
  const { viewer, app, record, state = { values: {} } } = props;
  const { id, status, reward } = record.voucher;
  const isOpen = status === 'issued';
  const actions = isOpen && (
    <ButtonLink href={appPath(app, 'vouchers', id, 'cancel')} label="Cancel the voucher" icon="Undo2" isQuiet />
  );
  const badges = <VoucherBadge voucher={record.voucher} />;
  return (
    <AppPage {...{ viewer, app, actions, badges }} tab="vouchers" title={`Voucher for ${reward.name}`}>
      {!isOpen && state.failure && <Notice isBad>{state.failure}</Notice>}
      <VoucherDetails {...record} site={siteOf(app)} rewardUrl={appPath(app, 'rewards', reward.id)}>
        {isOpen && (
          <Card title="Handing it over?">
            <Form {...viewer.formTo(appPath(app, 'vouchers', id))}>
              <p class="soft">Once it is marked used, its code stops working and it cannot be cancelled.</p>
              <FormFields fields={useFields(record.branches)} state={state} />
              <FormButtons button="Mark it used" />
            </Form>
          </Card>
        )}
      </VoucherDetails>
    </AppPage>
  );
}

export function CancelVoucherPage(props: PortalContext & { record: VoucherCase; state?: FormState }): VNode {
  const { viewer, app, record, state = { values: {} } } = props;
  const { voucher } = record;
  return (
    <AppPage {...{ viewer, app }} tab="vouchers" title="Cancel a voucher">
      <Confirm
        {...cancellationOf(voucher)}
        form={viewer.formTo(appPath(app, 'vouchers', voucher.id, 'cancel'))}
        cancel={appPath(app, 'vouchers', voucher.id)}
        isDestructive
      >
        <FormFields fields={CANCEL_FIELDS} state={state} />
      </Confirm>
    </AppPage>
  );
}
