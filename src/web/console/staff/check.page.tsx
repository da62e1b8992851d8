import { TOTP } from 'otpauth';
import type { VNode } from 'preact';
import { formatIdentifier } from '../../../platform/format.js';
import { useBrand } from '../../../ui/brand.js';
import { Notice } from '../../../ui/components.js';
import { StepPage } from '../../../ui/frames/solo.js';
import { Form, type FormTarget } from '../../../ui/form.js';
import { Field } from '../../../ui/fields.js';
import { QrCode } from '../../../ui/qr-code.js';

export function StaffCheckPage(props: {
  form: FormTarget;
  account: string;
  secret?: string;
  problem?: string;
  sandboxCode?: string;
}): VNode {
  const { form, account, secret, problem, sandboxCode } = props;
  const issuer = useBrand().name;
  const title = secret ? 'Set up your authenticator' : 'Enter your authenticator code';
  return (
    <StepPage title={title} icon="ShieldCheck">
      {secret ? (
        <>
          <p class="soft">The console asks staff for a second proof. You set it up once.</p>
          <ol class="set-up">
            <li>Open an authenticator app on your phone, such as Google Authenticator or Aegis.</li>
            <li>
              Scan this with it, or type in the key below.
              <QrCode
                text={new TOTP({ issuer, label: account, secret }).toString()}
                label="A QR code of the key below"
              />
              <p class="key">{secret.replace(/(.{4})(?!$)/g, '$1 ')}</p>
            </li>
            <li>Enter the 6 digits that it shows.</li>
          </ol>
        </>
      ) : (
        <p class="soft">
          Open your authenticator app, and find the code of {issuer} for {formatIdentifier(account)}.
        </p>
      )}
      {sandboxCode && <Notice>This is a sandbox: the app would now show {sandboxCode}.</Notice>}
      <Form {...form}>
        <Field
          name="code"
          label="Code from the app"
          hint={secret ? undefined : 'Or one of your recovery codes.'}
          problem={problem}
          autocomplete="one-time-code"
          maxLength={40}
          autocapitalize="none"
          autofocus={!secret}
          required
        />
        <button class="button">Continue</button>
      </Form>
      {!secret && (
        <p class="aside soft">
          Lost the app and your recovery codes? Ask an administrator to reset your authenticator.
        </p>
      )}
    </StepPage>
  );
}

export function RecoveryCodesPage({ codes, next }: { codes: string[]; next: string }): VNode {
  return (
    <StepPage title="Keep these recovery codes" icon="KeyRound" next={{ href: next, label: 'Continue' }}>
      <p class="soft">If you lose your phone, each one stands in for the app once.</p>
      <pre class="key">{codes.join('\n')}</pre>
      <Notice isWarning>
        They are not shown again. Write them down or print them, and keep them away from your phone.
      </Notice>
    </StepPage>
  );
}
