import type { VNode } from 'preact';
import type { CampaignView } from '../../../modules/earning/managing/campaign-view.js';
import { formatNumber, pluralise } from '../../../platform/format.js';
import { StatusBadge } from '../../../ui/badges.js';
import { Card, FactList, Notice } from '../../../ui/components.js';
import { Confirm } from '../../../ui/confirm.js';
import { Day, Tiles, type Tile } from '../../../ui/figures.js';
import { ButtonLink, Menu, MenuLink } from '../../../ui/navigation.js';
import { urlWith } from '../../../ui/url.js';
import type { EarningContext } from './earning-context.js';
import { CAMPAIGN_BADGES, datesOf, shortSentence, type ShopWording } from './earning-words.js';

interface CampaignProps {
  context: EarningContext;
  campaign: CampaignView;
  wording: ShopWording;
}

export function CampaignPage({ context, campaign, wording }: CampaignProps): VNode {
  const [{ name, status, skus, createdAt }, { start, end }] = [campaign, datesOf(campaign, wording.timeZone)];
  const hasEnded = status === 'ended';
  const facts = {
    From: start,
    Until: end ?? 'You end it',
    Products: skus?.join(', '),
    Made: <Day at={createdAt} />,
  };
  return context.frame(
    <>
      {status === 'spent' && (
        <Notice isWarning>Its budget is used up, so it gives nothing more. A higher budget starts it again.</Notice>
      )}
      <Tiles tiles={tilesOf(campaign)} />
      <Card title={hasEnded ? 'What it gave' : 'What it gives'}>
        <p class="sentence">{shortSentence(campaign, wording)}</p>
        <FactList of={facts} />
      </Card>
    </>,
    {
      title: name,
      badges: <StatusBadge of={CAMPAIGN_BADGES[status]} />,
      actions: context.mayChange && <CampaignActions {...{ context, campaign }} />,
    },
  );
}

function tilesOf({ cost: { sparks, purchases }, budget }: CampaignView): Tile[] {
  const left: Tile =
    budget === null
      ? { label: 'Budget', figure: 'No limit' }
      : {
          label: 'Budget left',
          figure: Math.max(budget - sparks, 0),
          note: (
            <>
              <progress value={sparks} max={Math.max(budget, 1)} aria-label="Budget used" />
              {formatNumber(sparks)} of {formatNumber(budget)} used
            </>
          ),
        };
  const each = purchases > 0 && `About ${pluralise(Math.round(sparks / purchases), 'Spark')} each`;
  return [
    { label: 'Cost so far', figure: sparks, note: 'Sparks, less returns' },
    { label: 'Purchases', figure: purchases, note: each },
    left,
  ];
}

function CampaignActions({ context: { paths }, campaign: { id, status } }: Omit<CampaignProps, 'wording'>): VNode {
  const copy = urlWith(paths.newCampaign, { copy: id });
  if (status === 'ended') return <ButtonLink href={copy} label="Copy" icon="Copy" />;
  return (
    <>
      <ButtonLink href={paths.campaign(id, 'edit')} label="Edit" icon="Pencil" />
      <Menu label="More">
        <MenuLink href={copy} label="Copy" icon="Copy" />
        <MenuLink href={paths.campaign(id, 'end')} label="End this campaign" icon="CircleStop" isBad />
      </Menu>
    </>
  );
}

export function EndCampaignPage({ context, campaign, wording }: CampaignProps): VNode {
  const [{ paths, viewer }, { id, name, cost }] = [context, campaign];
  return context.frame(
    <Confirm
      question={`End ${name} now?`}
      facts={{
        Stops: shortSentence(campaign, wording),
        'Cost so far': `${pluralise(cost.sparks, 'Spark')}, on ${pluralise(cost.purchases, 'purchase')}`,
        Stays: 'Members keep what it gave. A sale that was made before now, and is sent late, still gets it.',
      }}
      form={viewer.formTo(paths.campaign(id, 'end'))}
      button="End this campaign"
      isDestructive
      cancel={paths.campaign(id)}
    />,
    { title: 'End a campaign' },
  );
}
