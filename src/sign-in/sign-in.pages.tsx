import type { VNode } from 'preact';
import type { Identifier } from '../members/identifier.js';
import { Field, Form, Notice, Page, type FormTarget } from '../platform/pages/components.js';
import { CODE_LIFETIME_MINUTES } from './codes.js';

export interface SignInContext {
  form: FormTarget;
  partnerName: string | undefined;
  /** The kinds of address that codes can be sent to. */
  ways: Identifier['kind'][];
}

export function labelOfWays(ways: Identifier['kind'][]): string {
  if (ways.length === 1) return ways[0] === 'phone' ? 'Phone number' : 'E-mail address';
  return 'Phone number or e-mail address';
}

export function IdentifierPage(props: SignInContext & { typed?: string; problem?: string }): VNode {
  const { form, partnerName, ways } = props;
  return (
    <Page title="Sign in">
      <h1>Sign in or join</h1>
      <p class="soft">
        {partnerName ? (
          <>
            to continue to <strong>{partnerName}</strong>
          </>
        ) : (
          'One account for your Sparks at every partner.'
        )}
      </p>
      {ways.length === 0 ? (
        <Notice isBad>Codes cannot be sent at the moment, so signing in with one is not available.</Notice>
      ) : (
        <Form {...form}>
          <Field
            name="identifier"
            label={labelOfWays(ways)}
            hint="We will send you a code. It is free to join."
            value={props.typed}
            problem={props.problem}
            autocomplete="username"
            autocapitalize="none"
            maxLength={254}
            required
          />
          <button class="button">Send me a code</button>
        </Form>
      )}
    </Page>
  );
}

export interface CodeStep {
  identifier: Identifier;
  attemptId: string;
  name?: string;
  problems?: { code?: string; name?: string };
  notice?: string;
}

/** The same for a member and a newcomer, so that it does not tell which this is. */
export function CodePage({ form, identifier, attemptId, name, problems, notice }: SignInContext & CodeStep): VNode {
  return (
    <Page title="Enter your code">
      <h1>Enter your code</h1>
      {notice && <Notice isBad>{notice}</Notice>}
      <p class="soft">
        We sent it to <strong>{identifier.value}</strong>. It works for {CODE_LIFETIME_MINUTES} minutes.
      </p>
      <Form {...form} hidden={{ identifier: identifier.value, attempt: attemptId }}>
        <Field
          name="code"
          label="6-digit code"
          problem={problems?.code}
          autocomplete="one-time-code"
          inputMode="numeric"
          maxLength={12}
          autofocus
          required
        />
        <Field
          name="name"
          label="Your name (optional)"
          hint="Only needed if you are new here."
          value={name}
          problem={problems?.name}
          autocomplete="name"
          maxLength={100}
        />
        <button class="button">Continue</button>
      </Form>
      <div class="aside">
        <Form {...form} hidden={{ identifier: identifier.value, resend: 'yes' }}>
          Nothing came? <button class="link">Send another code</button> or <a href={form.action}>start again</a>.
        </Form>
      </div>
    </Page>
  );
}
