import type { VNode } from 'preact';
import type { PinStatus } from '../../../modules/pins/pin-store.service.js';
import { msg, type Message } from '../../../platform/i18n/message.js';
import { Notice } from '../../../ui/components.js';
import { Confirm } from '../../../ui/confirm.js';
import { Field } from '../../../ui/fields.js';
import { FormButtons } from '../../../ui/form-buttons.js';
import { Form } from '../../../ui/form.js';
import { t, Words } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { AccountStep } from '../account/account-step.js';
import { MenuCard } from '../account/menu-card.js';

export type PinTask = 'set' | 'change' | 'reset';
export type PinProblems = Partial<Record<'form' | 'oldPin' | 'pin' | 'again', Message>>;

export interface PinProps {
  viewer: Viewer;
  status: PinStatus;
  hasTransfers: boolean;
  wait: Message | undefined;
  ussdCode: string | undefined;
}

/** Room for spaces, and for a seventh digit, which must be refused and not cut off unseen. */
const PIN_INPUT = { isSecret: true, inputMode: 'numeric', autocomplete: 'off', maxLength: 20, required: true } as const;

function taskOf(status: PinStatus, isForgotten: boolean): PinTask {
  if (status === 'none' || status === 'web_only') return 'set';
  return status === 'blocked' || isForgotten ? 'reset' : 'change';
}

export function PinPage(props: PinProps & { isForgotten?: boolean; problems?: PinProblems }): VNode {
  const { viewer, status, hasTransfers, wait, ussdCode, isForgotten = false, problems = {} } = props;
  const task = taskOf(status, isForgotten);
  return (
    <AccountStep viewer={viewer} title={t(`pinTitle.${task}`)}>
      {problems.form && (
        <Notice isBad>
          <Words of={problems.form} />
        </Notice>
      )}
      {status === 'blocked' && <Notice isBad>{t('pinPage.blocked')}</Notice>}
      {wait && task !== 'reset' && (
        <Notice>
          <Words of={wait} />
        </Notice>
      )}
      <section class="card">
        <Form {...viewer.formTo(task === 'reset' ? PATHS.resetPin : PATHS.pin)}>
          <p class="soft">{t('pinPage.intro')}</p>
          {ussdCode && (
            <p class="soft">
              <Words of={msg('pinPage.dial', { number: ussdCode })} />
            </p>
          )}
          {status === 'web_only' && <p class="soft">{t('pinPage.webOnly')}</p>}
          {task === 'change' && (
            <Field {...PIN_INPUT} name="oldPin" label={t('pinPage.old')} problem={problems.oldPin} />
          )}
          <Field {...PIN_INPUT} name="pin" label={t('pinPage.new')} hint={t('pinPage.hint')} problem={problems.pin} />
          <Field {...PIN_INPUT} name="again" label={t('pinPage.again')} problem={problems.again} />
          {task === 'reset' && hasTransfers && <Notice isWarning>{t('pinPage.willWait')}</Notice>}
          <FormButtons button={t('pinPage.save')} cancel={PATHS.account} />
        </Form>
      </section>
      {task === 'change' && (
        <MenuCard
          rows={[
            { icon: 'RotateCcw', tone: 'plain', title: t('pinPage.forgotten'), href: PATHS.resetPin },
            { icon: 'Trash2', tone: 'bad', title: t('pinPage.remove'), href: PATHS.removePin },
          ]}
        />
      )}
    </AccountStep>
  );
}

export function RemovePinPage({ viewer, hasTransfers }: PinProps): VNode {
  return (
    <AccountStep viewer={viewer} title={t('pinPage.remove')} hasOwnHeading>
      <Confirm
        question={t('pinPage.removeQuestion')}
        form={viewer.formTo(PATHS.removePin)}
        warning={hasTransfers && t('pinPage.willWait')}
        button={t('pinPage.remove')}
        cancel={PATHS.pin}
        isDestructive
        isPageHeading
      >
        <p>{t('pinPage.removeEffect')}</p>
      </Confirm>
    </AccountStep>
  );
}
