import { MAX_NAME_LENGTH } from '../../../modules/checkout/checkout.input.js';
import type { WorkplaceChoices } from '../../../modules/checkout/workplaces.service.js';
import type { FieldSpec } from '../../../ui/field-spec.js';
import type { Option } from '../../../ui/fields.js';

const NAME = { name: 'name', maxLength: MAX_NAME_LENGTH, autocomplete: 'off' };

/** A shop with one branch is not asked about branches, unless this cashier is already tied to one. */
export function cashierFields({ branches }: WorkplaceChoices, stored?: { branch: string | null }): FieldSpec[] {
  const hint = stored
    ? 'Leave it empty to keep their PIN. A new one locks the phones that they are using.'
    : '4 to 8 digits. Tell it only to them. It is not shown again.';
  const options: Option[] = [['', 'Every branch'], ...branches.map(({ code, name }): Option => [code, name])];
  const branch: FieldSpec = { name: 'branch', label: 'Works at', kind: 'select', options };
  return [
    { ...NAME, label: 'Name', hint: 'It stands beside each of their sales. Customers do not see it.' },
    { name: 'pin', label: stored ? 'New PIN' : 'PIN', hint, maxLength: 20, autocomplete: 'off' },
    ...(branches.length > 1 || stored?.branch ? [branch] : []),
  ];
}

export function pairingFields({ tills }: WorkplaceChoices): FieldSpec[] {
  const options = tills.map(({ id, name, branchName }): Option => [id, `${name}, ${branchName}`]);
  const till: FieldSpec = { name: 'tillId', label: 'Till', kind: 'select', options };
  return [
    ...(tills.length > 0 ? [till] : []),
    { ...NAME, label: 'Name of the phone', hint: 'Optional. Such as “Blue Itel”, to know it by if it is lost.' },
  ];
}

/** As it is read out: `1234 5678 9012`. */
export const spacedCode = (code: string): string => code.replace(/\d{4}(?=\d)/g, '$& ');
