import type { VNode } from 'preact';
import { INVITATION_DAYS } from '../../modules/apps/invitation-messages.service.js';
import type { AppInvitation } from '../../modules/apps/invitation.entity.js';
import type { Member } from '../../modules/members/member.entity.js';
import { formatIdentifier } from '../../platform/format.js';
import { Card, Rows, type Row } from '../../ui/components.js';
import { Confirm } from '../../ui/confirm.js';
import type { FieldSpec, FormState } from '../../ui/field-spec.js';
import { When } from '../../ui/figures.js';
import { Form } from '../../ui/form.js';
import { FormFields } from '../../ui/form-fields.js';
import { AppPage, appPath, type PortalContext } from './layout.js';

export const INVITATION_FIELDS: FieldSpec[] = [
  {
    name: 'identifier',
    label: 'Their phone number or e-mail address',
    hint: `They get a message, and have ${INVITATION_DAYS} days to accept. They need not be a member yet.`,
    autocomplete: 'off',
  },
];

const contactOf = ({ phone, email }: Member): string => formatIdentifier(phone ?? email ?? '');

export function OwnersPage(
  props: PortalContext & { owners: Member[]; invited: AppInvitation[]; state: FormState },
): VNode {
  const { app, viewer, owners, invited, state } = props;
  const form = viewer.formTo(appPath(app, 'owners'));
  const ownerRow = (owner: Member): Row => {
    const isSelf = owner.id === viewer.member.id;
    const canGo = owners.length > 1 || !app.isReviewed;
    return {
      icon: 'User',
      title: `${owner.name ?? contactOf(owner)}${isSelf ? ' (you)' : ''}`,
      detail: owner.name && contactOf(owner),
      end: canGo && <a href={appPath(app, 'owners', owner.id)}>{isSelf ? 'Leave' : 'Remove'}</a>,
    };
  };
  const invitationRow = ({ identifier, expiresAt }: AppInvitation): Row => ({
    icon: 'MailPlus',
    tone: 'warn',
    title: formatIdentifier(identifier),
    detail: (
      <>
        Invited, until <When at={expiresAt} />
      </>
    ),
    end: (
      <Form {...form}>
        <button class="link" name="withdraw" value={identifier}>
          Withdraw
        </button>
      </Form>
    ),
  });
  return (
    <AppPage viewer={viewer} app={app} tab="owners" intro="Each owner can do all that you can with this app.">
      <div class="columns">
        <Card title="People">
          <Rows rows={[...owners.map(ownerRow), ...invited.map(invitationRow)]} />
        </Card>
        <Card title="Invite an owner">
          <Form {...form}>
            <FormFields fields={INVITATION_FIELDS} state={state} />
            <button class="button">Invite</button>
          </Form>
        </Card>
      </div>
    </AppPage>
  );
}

export function RemoveOwnerPage({
  app,
  viewer,
  owner,
  isLast,
}: PortalContext & { owner: Member; isLast: boolean }): VNode {
  const path = appPath(app, 'owners');
  const isSelf = owner.id === viewer.member.id;
  return (
    <AppPage viewer={viewer} app={app} tab="owners" title={isSelf ? 'Leave this app' : 'Remove an owner'}>
      <Confirm
        question={isSelf ? `Leave ${app.name}?` : `Remove ${owner.name ?? contactOf(owner)} from ${app.name}?`}
        facts={{
          Owner: contactOf(owner),
          Access: 'Ends at once. Only a new invitation, or the operator, can give it back.',
          Invitations: `Those that ${isSelf ? 'you' : 'they'} sent or were sent end too.`,
          Secret: isSelf ? null : 'It keeps working. If they know it, rotate it.',
        }}
        warning={isLast && !app.isReviewed && 'You are its last owner, so the app is switched off.'}
        form={viewer.formTo(path, { remove: owner.id })}
        button={isSelf ? 'Leave' : 'Remove'}
        isDestructive
        cancel={path}
      />
    </AppPage>
  );
}
