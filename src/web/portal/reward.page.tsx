import type { VNode } from 'preact';
import { rewardPageUrl, type RewardView } from '../../modules/rewards/reward.entity.js';
import { Card, FactList, Notice, Rows } from '../../ui/components.js';
import { Confirm } from '../../ui/confirm.js';
import { ShortId } from '../../ui/copy.js';
import type { FieldSpec, FormState } from '../../ui/field-spec.js';
import { Checkbox } from '../../ui/fields.js';
import { When } from '../../ui/figures.js';
import { FormButtons } from '../../ui/form-buttons.js';
import { FormFields } from '../../ui/form-fields.js';
import { Form } from '../../ui/form.js';
import { ButtonLink } from '../../ui/navigation.js';
import { urlWith } from '../../ui/url.js';
import { RewardArchiveSummary } from '../shared/partners/archive-summary.js';
import { RewardBadge } from '../shared/partners/reward-badge.js';
import { PATHS } from '../shared/paths.js';
import { AppPage, appPath, type PortalContext } from './layout.js';

const FIELDS: FieldSpec[] = [
  { name: 'name', label: 'Name', maxLength: 100 },
  { name: 'costSparks', label: 'Cost in Sparks', kind: 'sparks' },
  {
    name: 'fulfilment',
    label: 'How members get it',
    kind: 'radio',
    options: [
      ['link', 'By a link', 'They go to your own site or app, which takes their Sparks.'],
      ['voucher', 'As a voucher', 'They spend their Sparks here, and get a code to show you.'],
    ],
  },
  { name: 'redeemUrl', label: 'Where to redeem it', kind: 'url', hint: 'A web address in your shop or app.' },
  {
    name: 'stock',
    label: 'Vouchers left',
    kind: 'number',
    hint: 'It goes down as members get them. Leave it empty for no limit.',
  },
  {
    name: 'perMemberLimit',
    label: 'Most for one member',
    kind: 'number',
    hint: 'Used vouchers count too. Leave it empty for no limit.',
  },
  {
    name: 'validDays',
    label: 'Days to use a voucher',
    kind: 'number',
    placeholder: '30',
    hint: 'After that it expires, and the member gets their Sparks back.',
  },
  { name: 'description', label: 'Description', kind: 'long', hint: 'Optional.', maxLength: 1000 },
  { name: 'category', label: 'Category', hint: 'Optional. Such as Groceries, Airtime or Travel.', maxLength: 50 },
  { name: 'imageUrl', label: 'Picture', kind: 'url', hint: 'Optional. The web address of a small picture.' },
  { name: 'isCrossPlatform', label: 'Share it', kind: 'tick', hint: "Other partners' apps may show it." },
];

const ON_OFFER: FieldSpec = {
  name: 'isActive',
  label: 'On offer',
  kind: 'tick',
  hint: 'Untick it to take it out of the directory for a while.',
};

/** A new reward is always on offer, and an archived one never is. */
export const rewardFields = (reward?: RewardView): FieldSpec[] =>
  reward && !reward.isArchived ? [...FIELDS, ON_OFFER] : FIELDS;

/** The API gives a voucher reward's own page as its URL, which nobody typed. */
export function rewardValues(reward: RewardView): object {
  const isOwnPage = reward.fulfilment === 'voucher' && reward.redeemUrl.endsWith(rewardPageUrl('', reward.id));
  return isOwnPage ? { ...reward, redeemUrl: null } : reward;
}

function RewardForm({ app, viewer, reward, state }: PortalContext & { reward?: RewardView; state: FormState }): VNode {
  return (
    <section class="card reward-form">
      <Form {...viewer.formTo(appPath(app, 'rewards', reward?.id ?? 'new'))}>
        <FormFields fields={rewardFields(reward)} state={state} />
        <FormButtons button="Save" cancel={appPath(app, 'rewards')} />
      </Form>
    </section>
  );
}

export function NewRewardPage(props: PortalContext & { state: FormState }): VNode {
  return (
    <AppPage viewer={props.viewer} app={props.app} tab="rewards" title="Add a reward">
      <div class="columns">
        <RewardForm {...props} />
        <Card title="What works well">
          <Rows
            rows={[
              { icon: 'Type', title: 'A short name', detail: 'Such as “2 litres of cooking oil”.' },
              { icon: 'Tag', title: 'A category', detail: 'Members browse by it.' },
              { icon: 'Image', title: 'A small picture, or none', detail: 'Members pay for their data.' },
            ]}
          />
        </Card>
      </div>
    </AppPage>
  );
}

export function RewardPage(props: PortalContext & { reward: RewardView; state: FormState }): VNode {
  const { app, viewer, reward } = props;
  const isVoucher = reward.fulfilment === 'voucher';
  const vouchersUrl = urlWith(appPath(app, 'vouchers'), { rewardId: reward.id });
  const isListed = reward.isActive && !reward.isHidden && app.isActive && app.isReviewed;
  const actions = (
    <ButtonLink
      href={appPath(app, 'rewards', reward.id, 'archive')}
      label={reward.isArchived ? 'Restore' : 'Archive'}
      icon={reward.isArchived ? 'ArchiveRestore' : 'Archive'}
      isQuiet
    />
  );
  return (
    <AppPage {...{ viewer, app, actions }} tab="rewards" title={reward.name} badges={<RewardBadge reward={reward} />}>
      {reward.isHidden && (
        <Notice isWarning>Members do not see this reward. Only the operator can show it again.</Notice>
      )}
      {isVoucher && app.isReviewed && !app.scopes.includes('sparks') && (
        <Notice isWarning>
          Members cannot get its vouchers until this app may spend Sparks.{' '}
          <a href={appPath(app, 'settings')}>Ask for that in Settings</a>
        </Notice>
      )}
      <div class="columns">
        <RewardForm {...props} />
        <Card title="Details" end={isListed && <a href={`${PATHS.rewards}/${reward.id}`}>As members see it</a>}>
          {reward.imageUrl && <img class="reward-preview" src={reward.imageUrl} alt="Its picture" />}
          <FactList
            of={{
              Vouchers: isVoucher ? <a href={vouchersUrl}>See those issued</a> : null,
              Added: <When at={reward.createdAt} />,
              Changed: <When at={reward.updatedAt} />,
              ID: <ShortId label="the reward's ID" id={reward.id} />,
            }}
          />
        </Card>
      </div>
    </AppPage>
  );
}

export function ArchiveRewardPage({ app, viewer, reward }: PortalContext & { reward: RewardView }): VNode {
  const verb = reward.isArchived ? 'Restore' : 'Archive';
  return (
    <AppPage viewer={viewer} app={app} tab="rewards" title={`${verb} a reward`}>
      <Confirm
        question={`${verb} ${reward.name}?`}
        icon={reward.isArchived ? 'ArchiveRestore' : 'Archive'}
        form={viewer.formTo(appPath(app, 'rewards', reward.id, 'archive'), { to: verb.toLowerCase() })}
        button={verb}
        cancel={appPath(app, 'rewards')}
      >
        {reward.isArchived ? (
          <Checkbox name="isActive" label="Put it on offer again" checked={false}>
            Otherwise it only returns to your list, where you can check it first.
          </Checkbox>
        ) : (
          <div class="confirmation">
            <RewardArchiveSummary reward={reward} />
          </div>
        )}
      </Confirm>
    </AppPage>
  );
}
