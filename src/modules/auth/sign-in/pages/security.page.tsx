import type { VNode } from 'preact';
import { formatIdentifier } from '../../../../platform/format.js';
import type { Message } from '../../../../platform/i18n/message.js';
import { Notice } from '../../../../ui/components.js';
import { Checkbox } from '../../../../ui/fields.js';
import { Form, type FormTarget } from '../../../../ui/form.js';
import { StepPage } from '../../../../ui/frames/solo.js';
import type { Link } from '../../../../ui/navigation.js';
import { t } from '../../../../ui/words.js';
import { MIN_PASSWORD_LENGTH } from '../passwords/password-rules.js';
import { PasswordField } from './fields.js';

export interface SecurityProps {
  form: FormTarget;
  signedInAs: string;
  task: 'set' | 'change' | 'recover';
  needsCodeToo: boolean;
  problem?: Message;
  leaveUrl: string;
}

export function SecurityPage({ form, signedInAs, task, needsCodeToo, problem, leaveUrl }: SecurityProps): VNode {
  return (
    <StepPage title={t(`security.${task}`)} icon="KeyRound">
      {task === 'recover' ? (
        <Notice isWarning>{t('security.keySpent')}</Notice>
      ) : (
        <p class="soft">{t(task === 'set' ? 'security.optional' : 'security.signsOut')}</p>
      )}
      <Form {...form}>
        <PasswordField
          label={t('security.newPassword')}
          hint={t('security.newPasswordHint', { min: MIN_PASSWORD_LENGTH })}
          problem={problem}
          autocomplete="new-password"
          required
        />
        {task !== 'recover' && (
          <Checkbox name="both" checked={needsCodeToo} label={t('security.both')}>
            {t('security.bothHint')}
          </Checkbox>
        )}
        <button class="button">{t('security.save')}</button>
      </Form>
      <div class="aside">
        <span class="soft">{t('frame.signedInAs', { identifier: formatIdentifier(signedInAs) })}</span>
        <Form {...form}>
          <div class="ways-on">
            {task !== 'recover' && <a href={leaveUrl}>{t('security.leave')}</a>}
            {task === 'change' && (
              <button class="link" name="action" value="remove">
                {t('security.remove')}
              </button>
            )}
            <button class="link" name="action" value="sign-out">
              {t('frame.signOut')}
            </button>
          </div>
        </Form>
      </div>
    </StepPage>
  );
}

export function RemovePasswordPage({ form, needsCodeToo }: Pick<SecurityProps, 'form' | 'needsCodeToo'>): VNode {
  return (
    <StepPage title={t('security.removeQuestion')} icon="LockKeyholeOpen" tone="bad">
      <p>{t('security.removeEffect')}</p>
      {needsCodeToo && <Notice isWarning>{t('security.removeWarning')}</Notice>}
      <Form {...form} hidden={{ ...form.hidden, action: 'remove' }}>
        <button class="button danger" name="confirm" value="yes">
          {t('security.remove')}
        </button>
      </Form>
      <a class="button quiet" href={form.action}>
        {t('security.keep')}
      </a>
    </StepPage>
  );
}

export function PasswordRemovedPage({ next }: { next: Link }): VNode {
  return (
    <StepPage title={t('security.removed')} icon="CircleCheck" tone="good" next={next}>
      <p>{t('security.removedEffect')}</p>
    </StepPage>
  );
}

export function PasswordSavedPage({ recoveryKey, next }: { recoveryKey: string | undefined; next: Link }): VNode {
  return (
    <StepPage title={t('security.saved')} icon="CircleCheck" tone="good" next={next}>
      <p>{t('security.savedEffect')}</p>
      {recoveryKey && (
        <>
          <h2>{t('security.keyHeading')}</h2>
          <p class="key">{recoveryKey}</p>
          <p>{t('security.keyUse')}</p>
        </>
      )}
    </StepPage>
  );
}
