import type { ComponentChildren, VNode } from 'preact';
import type { CashierView } from '../../../modules/checkout/cashiers.service.js';
import type { DeviceView } from '../../../modules/checkout/devices.service.js';
import { Badge } from '../../../ui/badges.js';
import type { Facts } from '../../../ui/components.js';
import { Day, When } from '../../../ui/figures.js';
import { Listing } from '../../../ui/listing.js';
import type { ShopPaths } from '../shops/shop-paths.js';

interface ListingProps<Row> {
  paths: ShopPaths;
  rows: Row[];
  add: ComponentChildren;
  actionsOf: (row: Row) => ComponentChildren;
}

export const REMOVAL_WARNING =
  'Their PIN stops at once, and the phones that they are using lock. Their sales keep their name.';
export const UNPAIRING_WARNING = 'It stops at once. Its sales stay, and a new code pairs it again.';

const deviceName = ({ name }: DeviceView): string => name ?? 'Phone';

export function deviceFacts(device: DeviceView): Facts {
  const { tillName, branchName, lastUsedAt } = device;
  return { Phone: device.name, Till: `${tillName}, ${branchName}`, 'Last used': <When at={lastUsedAt} /> };
}

export function CashierListing(props: ListingProps<CashierView> & { linksToTransactions?: boolean }): VNode {
  const { paths, rows, add, actionsOf, linksToTransactions = true } = props;
  return (
    <Listing
      label="Cashiers"
      headingEnd={add}
      head={['Name', { heading: 'Works at', isSecondary: true }, { heading: 'Added', isSecondary: true }, '']}
      rows={rows.map((cashier) => [
        <>
          <b>{cashier.name}</b> {cashier.isBlocked && <Badge tone="bad">Needs a new PIN</Badge>}
        </>,
        cashier.branchName ?? 'Every branch',
        <Day at={cashier.createdAt} />,
        <div class="row-links">
          {linksToTransactions && <a href={paths.transactions({ cashier: cashier.name })}>Sales</a>}
          {actionsOf(cashier)}
        </div>,
      ])}
      empty={{ icon: 'Users', title: 'No cashiers yet', children: 'Each person who serves gets a name and a PIN.' }}
    />
  );
}

export function DeviceListing({ paths, rows, add, actionsOf }: ListingProps<DeviceView>): VNode {
  return (
    <Listing
      label="Paired phones"
      headingEnd={add}
      head={[
        'Phone',
        { heading: 'Till', isSecondary: true },
        { heading: 'Paired', isSecondary: true },
        'Last used',
        '',
      ]}
      rows={rows.map((device) => [
        <b>{deviceName(device)}</b>,
        <a href={paths.till(device.tillId)}>
          {device.tillName}, {device.branchName}
        </a>,
        <Day at={device.pairedAt} />,
        <When at={device.lastUsedAt} />,
        <div class="row-links">{actionsOf(device)}</div>,
      ])}
      empty={{ icon: 'Smartphone', title: 'No phones yet', children: 'Any phone with a browser can be a till.' }}
    />
  );
}
