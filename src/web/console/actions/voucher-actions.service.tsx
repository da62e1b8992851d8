import { Injectable } from '@nestjs/common';
import { VoucherAdmin } from '../../../modules/operator/voucher-admin.service.js';
import { VoucherDesk } from '../../../modules/operator/voucher-desk.service.js';
import type { NamedVoucher } from '../../../modules/vouchers/voucher-list.service.js';
import { VoucherCancellation, VoucherRequest } from '../../../modules/vouchers/vouchers.input.js';
import { validate } from '../../../platform/input/validate.js';
import { FactList } from '../../../ui/components.js';
import { ERASED_MEMBER } from '../../shared/formats.js';
import {
  cancellationOf,
  cancelledSentence,
  USED_SENTENCE,
  useFields,
  VoucherBadge,
} from '../../shared/vouchers/voucher-details.js';
import { consolePath } from '../layout.js';
import { REASON, type ActionDetails, type ActionTable } from './action.js';

interface VoucherActionDetails extends ActionDetails {
  voucher: NamedVoucher;
}

/** The target's `id` is the member, and its `item` is the voucher. */
@Injectable()
export class VoucherActions {
  constructor(
    private readonly vouchers: VoucherAdmin,
    private readonly desk: VoucherDesk,
  ) {}

  table(): ActionTable {
    return {
      'cancel-voucher': {
        title: 'Cancel the voucher',
        button: 'Give the Sparks back',
        right: 'sparks_write',
        isDestructive: true,
        description: 'This cannot be undone, and the member will see your reason.',
        fields: [REASON],
        load: async ({ actor, item: id }) => {
          const { voucher } = await this.desk.get(actor, id);
          return detailsOf(voucher, voucher.status === 'issued' ? cancellationOf(voucher).facts : {});
        },
        run: (values, { actor, item: id }) => this.vouchers.cancel(actor, id, validate(VoucherCancellation, values)),
        done: (_, details) => cancelledSentence((details as VoucherActionDetails).voucher),
      },
      'use-voucher': {
        title: 'Mark it used',
        right: 'sparks_write',
        description:
          'For a reward that the partner has handed over. Its code stops working, and this cannot be undone.',
        load: async ({ actor, item: id }) => {
          const { voucher, branches } = await this.desk.get(actor, id);
          return { ...detailsOf(voucher), fields: useFields(branches) };
        },
        run: (values, { actor, item: id }) => this.desk.use(actor, validate(VoucherRequest, { ...values, id })),
        done: () => USED_SENTENCE,
      },
    };
  }
}

function detailsOf(voucher: NamedVoucher, facts: object = {}): VoucherActionDetails {
  const { id, reward, memberName, partnerName, status } = voucher;
  const Status = status === 'issued' ? null : <VoucherBadge voucher={voucher} />;
  const summary = (
    <div class="confirmation">
      <FactList of={{ Member: memberName ?? ERASED_MEMBER, Partner: partnerName, Status, ...facts }} />
    </div>
  );
  return { tab: 'partners', back: consolePath('vouchers', id), name: `Voucher for ${reward.name}`, summary, voucher };
}
