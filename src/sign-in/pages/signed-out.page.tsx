import type { VNode } from 'preact';
import { MessagePage } from '../../platform/pages/components.js';
import { SIGN_IN_PATH } from '../flow.js';

export function SignedOutPage(): VNode {
  return (
    <MessagePage title="You are signed out" next={{ href: SIGN_IN_PATH, label: 'Sign in again' }}>
      <p>Your partners stay linked, so you go on earning Sparks.</p>
    </MessagePage>
  );
}
