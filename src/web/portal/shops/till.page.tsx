import type { VNode } from 'preact';
import type { DeviceView } from '../../../modules/checkout/devices.service.js';
import type { BranchView, TillView, TillWithSecret } from '../../../modules/shops/shop-views.js';
import type { TillQuery } from '../../../modules/shops/shops.input.js';
import type { TillList } from '../../../modules/shops/till-lists.service.js';
import { StatusBadge } from '../../../ui/badges.js';
import { Card } from '../../../ui/components.js';
import { Confirm } from '../../../ui/confirm.js';
import type { FieldSpec, FormState } from '../../../ui/field-spec.js';
import { FormCard } from '../../../ui/form-card.js';
import { ButtonLink, Menu, MenuLink } from '../../../ui/navigation.js';
import { Secrets } from '../../../ui/secrets.js';
import { urlWith } from '../../../ui/url.js';
import { OpenAlertsNotice } from '../../shared/alerts/open-alerts-notice.js';
import { DeviceListing } from '../../shared/checkout/checkout-listings.js';
import { CodeSamples } from '../../shared/samples/code-samples.js';
import { FIRST_CALLS } from '../../shared/samples/first-calls.js';
import { newSecretFacts, revokingFacts, TillDetails } from '../../shared/shops/shop-details.js';
import { TillListing } from '../../shared/shops/shop-listings.js';
import { TILL_STATUSES } from '../../shared/shops/shop-words.js';
import { AppPage, appPath } from '../layout.js';
import type { ShopContext } from './shop-contexts.service.js';
import { addBranchLink, addTillLink, ListActions } from './shop-parts.js';

type TillProps = ShopContext & { till: TillView };

export function TillsPage(props: ShopContext & TillList & { query: TillQuery; branches: BranchView[] }): VNode {
  const { viewer, app, paths, branches, query } = props;
  const add = branches.length === 0 ? addBranchLink(paths) : addTillLink(paths, query.branch);
  return (
    <AppPage {...{ viewer, app }} tab="tills" actions={<ListActions {...{ paths, add }} />}>
      <TillListing {...props} add={add} />
    </AppPage>
  );
}

export function TillPage(props: TillProps & { devices: DeviceView[]; openAlerts: number }): VNode {
  const { viewer, app, paths, till, devices, openAlerts } = props;
  const path = paths.till(till.id);
  const actions = till.status !== 'revoked' && (
    <>
      <ButtonLink href={`${path}/edit`} label="Edit" icon="Pencil" />
      <Menu label="More">
        <MenuLink href={`${path}/secret`} label="Replace the secret" icon="KeyRound" />
        <MenuLink
          href={urlWith(appPath(app, 'leak'), { tillId: till.id })}
          label="Stop after a leak"
          icon="ShieldAlert"
          isBad
        />
        <MenuLink href={`${path}/revoke`} label="Revoke this till" icon="Ban" isBad />
      </Menu>
    </>
  );
  const pairUrl = urlWith(appPath(app, 'devices', 'new'), { tillId: till.id });
  const badges = <StatusBadge of={TILL_STATUSES[till.status]} />;
  return (
    <AppPage {...{ viewer, app, actions, badges }} tab="tills" title={till.name}>
      <OpenAlertsNotice
        count={openAlerts}
        about="this till"
        href={urlWith(appPath(app, 'alerts'), { tillId: till.id })}
      />
      <TillDetails {...{ paths, till }}>
        {(till.status === 'active' || devices.length > 0) && (
          <DeviceListing
            paths={paths}
            rows={devices}
            add={till.status === 'active' && <a href={pairUrl}>Pair a phone</a>}
            actionsOf={({ id }) => <a href={appPath(app, 'devices', id)}>Unpair</a>}
          />
        )}
      </TillDetails>
    </AppPage>
  );
}

/** Without a till, it adds one. */
export function TillFormPage(props: ShopContext & { till?: TillView; fields: FieldSpec[]; state: FormState }): VNode {
  const { viewer, app, paths, till, fields, state } = props;
  const cancel = till ? paths.till(till.id) : paths.tills;
  const form = viewer.formTo(`${cancel}/${till ? 'edit' : 'new'}`);
  return (
    <AppPage {...{ viewer, app }} tab="tills" title={till ? `Edit ${till.name}` : 'Add a till'}>
      <FormCard {...{ form, fields, state, cancel }} button={till ? 'Save' : 'Add the till'} />
    </AppPage>
  );
}

export function ReplaceSecretPage({ viewer, app, paths, till }: TillProps): VNode {
  const path = paths.till(till.id);
  return (
    <AppPage {...{ viewer, app }} tab="tills" title="Replace a till's secret">
      <Confirm
        question={`Make a new secret for ${till.name}?`}
        icon="KeyRound"
        facts={newSecretFacts(till)}
        form={viewer.formTo(`${path}/secret`)}
        button="Replace the secret"
        cancel={path}
      />
    </AppPage>
  );
}

export function RevokeTillPage({ viewer, app, paths, till }: TillProps): VNode {
  const path = paths.till(till.id);
  return (
    <AppPage {...{ viewer, app }} tab="tills" title="Revoke a till">
      <Confirm
        question={`Revoke ${till.name}?`}
        facts={revokingFacts(till)}
        form={viewer.formTo(`${path}/revoke`)}
        button="Revoke this till"
        isDestructive
        cancel={path}
      />
    </AppPage>
  );
}

export function TillSecretPage(props: ShopContext & { till: TillWithSecret; title: string; url: string }): VNode {
  const { viewer, app, paths, till, title, url } = props;
  return (
    <AppPage {...{ viewer, app, title }} tab="tills">
      <div class="grid fit">
        <Card title={`${till.name}, ${till.branchName}`}>
          <p class="soft">
            The till's software sends these two with each call. A phone that you pair on the till's page needs neither.
          </p>
          <Secrets of={{ 'Till ID': till.id, 'Till secret': till.secret }} />
          <a class="button" href={paths.till(till.id)}>
            Go to the till
          </a>
        </Card>
        <Card title="Try it">
          <p>
            Put the secret in the environment as <code>SECRET</code>, and a linked member's ID as <code>MEMBER</code>.
          </p>
          <CodeSamples label="Award Sparks" request={FIRST_CALLS.earn} site={{ url, clientId: till.id }} />
        </Card>
      </div>
    </AppPage>
  );
}
