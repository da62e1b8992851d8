import type { VNode } from 'preact';
import { formatIdentifier } from '../../../platform/format.js';
import { msg, type Message } from '../../../platform/i18n/message.js';
import { translate } from '../../../platform/i18n/translate.js';
import { IconTile } from '../../../ui/badges.js';
import { FactList, Notice } from '../../../ui/components.js';
import { Confirm } from '../../../ui/confirm.js';
import { When } from '../../../ui/figures.js';
import { urlWith } from '../../../ui/url.js';
import { NOT_TRANSLATED, t } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { TaskFrame } from '../task-frame.js';
import type { SendTicket } from './send-tickets.service.js';

export const confirmUrl = (sealed: string): string => urlWith(PATHS.confirmSend, { ticket: sealed });

interface TicketProps {
  viewer: Viewer;
  ticket: SendTicket;
}

const recipientFacts = ({ maskedName, phone }: SendTicket): Record<string, VNode> => ({
  [t('send.to')]: <b {...NOT_TRANSLATED}>{maskedName}</b>,
  [t('send.number')]: <b class="nowrap">{formatIdentifier(phone)}</b>,
});

export function ConfirmSendPage(props: TicketProps & { available: number; failure?: Message }): VNode {
  const { viewer, ticket, available } = props;
  const { amount: count, sealed } = ticket;
  const failure = available < count ? msg('send.tooLittle', { available }) : props.failure;
  return (
    <TaskFrame viewer={viewer} title={t('send.title')}>
      {failure && <Notice isBad>{translate(failure)}</Notice>}
      <Confirm
        question={t('send.question', { count })}
        icon="Send"
        facts={{
          ...recipientFacts(ticket),
          [t('send.left')]: available >= count ? t('balance.sparks', { count: available - count }) : undefined,
        }}
        warning={t('send.warning')}
        form={viewer.formTo(confirmUrl(sealed))}
        button={t('send.confirm', { count })}
        otherButtons={
          <a class="button quiet" href={urlWith(PATHS.send, { ticket: sealed })}>
            {t('send.change')}
          </a>
        }
        cancel={PATHS.overview}
        isPageHeading
      />
    </TaskFrame>
  );
}

export function SentPage({ viewer, ticket, sentAt, balance }: TicketProps & { sentAt: Date; balance: number }): VNode {
  const title = t('send.done', { count: ticket.amount });
  return (
    <TaskFrame viewer={viewer} title={title}>
      <section class="card sent">
        <IconTile icon="CircleCheck" tone="good" />
        <h1>{title}</h1>
        <FactList
          of={{
            ...recipientFacts(ticket),
            [t('send.when')]: <When at={sentAt} />,
            [t('send.balance')]: <b>{t('balance.sparks', { count: balance })}</b>,
          }}
        />
        <a class="button" href={PATHS.overview}>
          {t('send.home')}
        </a>
        {balance > 0 && (
          <a class="button quiet" href={PATHS.send}>
            {t('send.again')}
          </a>
        )}
      </section>
    </TaskFrame>
  );
}
