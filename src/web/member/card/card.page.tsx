import type { ComponentChildren, VNode } from 'preact';
import { formatCardNumber } from '../../../modules/cards/card-number.js';
import type { CardView } from '../../../modules/cards/card.entity.js';
import type { Wallet } from '../../../modules/cards/own-cards.service.js';
import { localDate } from '../../../platform/format.js';
import { Badge } from '../../../ui/badges.js';
import { useBrand } from '../../../ui/brand.js';
import { Notice, Rows, type Row } from '../../../ui/components.js';
import { Confirm } from '../../../ui/confirm.js';
import type { FieldSpec, FormState } from '../../../ui/field-spec.js';
import { FormButtons } from '../../../ui/form-buttons.js';
import { FormFields } from '../../../ui/form-fields.js';
import { Form } from '../../../ui/form.js';
import { Icon } from '../../../ui/icon.js';
import { urlWith } from '../../../ui/url.js';
import { t } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { DashboardPage } from '../layout.js';
import { Barcode } from './barcode.js';

const BLOCKED_CARDS_SHOWN = 3;

const ADD_PATH = `${PATHS.card}/add`;
const BLOCK_PATH = `${PATHS.card}/block`;

const blockUrl = ({ id }: CardView): string => urlWith(BLOCK_PATH, { id });

export const addFields = (): FieldSpec[] => [
  { name: 'card', label: t('card.number'), hint: t('card.numberHint'), kind: 'digits', autocomplete: 'off' },
];

export function CardPage({ viewer, wallet }: { viewer: Viewer; wallet: Wallet }): VNode {
  const { digital, others, canAdd } = wallet;
  const number = formatCardNumber(digital.number);
  const active = others.filter(({ status }) => status === 'active');
  const blocked = others.filter(({ kind, status }) => kind === 'plastic' && status === 'blocked');
  const listed = [...active, ...blocked.slice(-BLOCKED_CARDS_SHOWN)];
  const end = <Icon name="ChevronRight" />;
  const add: Row = { icon: 'Plus', title: t('card.add'), detail: t('card.addHint'), href: ADD_PATH, end };
  const replace: Row = {
    icon: 'RefreshCw',
    title: t('card.replace'),
    detail: t('card.replaceHint'),
    href: blockUrl(digital),
    end,
  };
  return (
    <DashboardPage viewer={viewer} tab="card" title={t('card.title')}>
      <div class="wallet">
        <h1 class="page-top">{t('card.title')}</h1>
        <div class="member-card">
          <div class="brand-panel">
            <b>{useBrand().name}</b>
            <span>{viewer.member.name}</span>
          </div>
          <div class="scan">
            <Barcode text={digital.number} label={t('card.barcode')} />
            <p dir="ltr">{number}</p>
          </div>
        </div>
        <p class="soft">{t('card.howToUse')}</p>
        {listed.length > 0 && <OtherCards cards={listed} />}
        <section class="card">
          <Rows rows={canAdd ? [add, replace] : [replace]} />
        </section>
      </div>
    </DashboardPage>
  );
}

function OtherCards({ cards }: { cards: CardView[] }): VNode {
  const { timeZone } = useBrand();
  const rowOf = (card: CardView): Row => ({
    icon: card.kind === 'plastic' ? 'CreditCard' : 'Barcode',
    tone: card.blockedAt ? 'plain' : undefined,
    title: formatCardNumber(card.number),
    detail: t(`cardAdded.${card.kind}`, { day: localDate(card.attachedAt, timeZone) }),
    end: card.blockedAt ? (
      <Badge>{t('card.blocked')}</Badge>
    ) : (
      <a href={blockUrl(card)} aria-label={t('card.blockNumber', { number: formatCardNumber(card.number) })}>
        {t('card.block')}
      </a>
    ),
  });
  return (
    <section class="card">
      <h2>{t('card.others')}</h2>
      <Rows rows={cards.map(rowOf)} />
    </section>
  );
}

function CardStep({ viewer, title, children }: { viewer: Viewer; title: string; children: ComponentChildren }): VNode {
  return (
    <DashboardPage viewer={viewer} tab="card" title={title} back={{ href: PATHS.card, label: t('card.title') }}>
      <div class="wallet">{children}</div>
    </DashboardPage>
  );
}

export function AddCardPage({ viewer, state }: { viewer: Viewer; state: FormState }): VNode {
  return (
    <CardStep viewer={viewer} title={t('card.add')}>
      <section class="card">
        <h1>{t('card.add')}</h1>
        <p class="soft">{t('card.addWhy')}</p>
        <Form {...viewer.formTo(ADD_PATH)}>
          <FormFields fields={addFields()} state={state} />
          <FormButtons button={t('card.addButton')} cancel={PATHS.card} />
        </Form>
      </section>
    </CardStep>
  );
}

export function BlockCardPage(props: { viewer: Viewer; card: CardView; isShown: boolean; failure?: string }): VNode {
  const { viewer, card, isShown, failure } = props;
  const step = isShown ? 'replace' : 'block';
  return (
    <CardStep viewer={viewer} title={t(`cardQuestion.${step}`)}>
      <Confirm
        question={t(`cardQuestion.${step}`)}
        form={viewer.formTo(blockUrl(card))}
        button={t(`cardButton.${step}`)}
        cancel={PATHS.card}
        isPageHeading
        isDestructive
      >
        <p class="confirmation">
          {t('frame.card')} <b class="nowrap">{formatCardNumber(card.number)}</b>
        </p>
        {failure && <Notice isBad>{failure}</Notice>}
        <p>{t(`cardOutcome.${step}`)}</p>
      </Confirm>
    </CardStep>
  );
}
