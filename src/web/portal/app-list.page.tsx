import type { VNode } from 'preact';
import type { OwnedApp } from '../../modules/apps/apps.service.js';
import { MAX_APPS_PER_MEMBER } from '../../modules/partners/app-owners.service.js';
import type { Partner } from '../../modules/partners/partner.entity.js';
import { Named } from '../../ui/badges.js';
import { useBrand } from '../../ui/brand.js';
import { Card, Heading, Notice, Rows } from '../../ui/components.js';
import { Copyable } from '../../ui/copy.js';
import { When } from '../../ui/figures.js';
import { Form } from '../../ui/form.js';
import { Listing } from '../../ui/listing.js';
import { ButtonLink } from '../../ui/navigation.js';
import { PartnerBadges } from '../shared/partners/partner-badges.js';
import { PATHS } from '../shared/paths.js';
import type { Viewer } from '../shared/viewers.service.js';
import { appPath, PortalPage } from './layout.js';
import { NEW_APP, NEW_SHOP } from './new-app.page.js';

export function AppListPage(props: { viewer: Viewer; apps: OwnedApp[]; inviting: Partner[] }): VNode {
  const { viewer, apps, inviting } = props;
  const { name } = useBrand();
  const hasRoom = apps.length < MAX_APPS_PER_MEMBER;
  const archived = apps.filter(({ app }) => app.archivedAt);
  const register = hasRoom && (
    <>
      <ButtonLink {...NEW_SHOP} icon="Store" isQuiet />
      <ButtonLink {...NEW_APP} icon="Plus" />
    </>
  );
  return (
    <PortalPage viewer={viewer} title="Your apps" actions={register}>
      {!hasRoom && <Notice>You own {MAX_APPS_PER_MEMBER} apps, archived ones included, which is the limit.</Notice>}
      {inviting.length > 0 && <InvitationList viewer={viewer} inviting={inviting} />}
      <Listing
        label="Your apps"
        head={[
          'App',
          'Status',
          { heading: 'Client ID', isSecondary: true },
          { heading: 'Budget left', isFigure: true, isSecondary: true },
        ]}
        rows={apps
          .filter(({ app }) => !app.archivedAt)
          .map(({ app, budget }) => [
            <Named name={app.name} url={app.logoUrl} href={appPath(app)} />,
            <PartnerBadges partner={{ ...app, budgetRemaining: budget }} />,
            <Copyable label={`the client ID of ${app.name}`} text={app.clientId} />,
            budget,
          ])}
        empty={{
          icon: 'Store',
          title: `Connect a shop or an app to ${name}`,
          children:
            'A shop needs only a phone. An app needs a developer. Both award Sparks once the operator has approved them.',
          next: hasRoom ? NEW_SHOP : undefined,
        }}
      />
      {archived.length > 0 && (
        <Card title="Archived">
          <Rows
            rows={archived.map(({ app }) => ({
              icon: 'Archive',
              tone: 'plain',
              title: <a href={appPath(app)}>{app.name}</a>,
              detail: app.archivedAt && <When at={app.archivedAt} />,
              end: <a href={appPath(app, 'archive')}>Restore</a>,
            }))}
          />
        </Card>
      )}
    </PortalPage>
  );
}

function InvitationList({ viewer, inviting }: { viewer: Viewer; inviting: Partner[] }): VNode {
  return (
    <section class="card invitations">
      <Heading title="Invitations" />
      <Rows
        rows={inviting.map(({ name, clientId, isReviewed }) => ({
          icon: 'MailPlus',
          tone: 'warn',
          title: name,
          detail: `You are invited to be an owner.${isReviewed ? '' : ' The operator has not reviewed this app.'}`,
          end: (
            <Form {...viewer.formTo(PATHS.apps)}>
              <div class="actions">
                <button class="button" name="accept" value={clientId}>
                  Accept
                </button>
                <button class="button quiet" name="decline" value={clientId}>
                  Decline
                </button>
              </div>
            </Form>
          ),
        }))}
      />
    </section>
  );
}
