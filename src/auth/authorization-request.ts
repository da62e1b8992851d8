import { signInUrl } from '../sign-in/flow.js';
import { parseIdentifier } from '../members/identifier.js';
import { decodeParams, encodeParams } from './params.js';
import { CONSENT_PATH, PATHS } from './paths.js';

/** Our own parameter: what has happened since the partner sent the request. It can only make the request fail. */
export const STEP = 'sparks_step';

/**
 * A partner's request to sign somebody in. Nothing of it is stored: each of our pages carries it in its address,
 * does its one job, and sends the browser back to the authorization endpoint, which judges it all again. So a
 * second tap, a second tab or a page left open overnight is just one more request.
 */
export class AuthorizationRequest {
  constructor(private readonly params: URLSearchParams) {}

  static decode(encoded: unknown): AuthorizationRequest {
    return new AuthorizationRequest(decodeParams(encoded));
  }

  get clientId(): string {
    return this.params.get('client_id') ?? '';
  }

  get scopes(): string[] {
    return this.params.get('scope')?.split(' ') ?? [];
  }

  get url(): string {
    return `${PATHS.authorization}?${this.params.toString()}`;
  }

  get consentUrl(): string {
    return `${CONSENT_PATH}?request=${encodeParams(this.params)}`;
  }

  /** A fresh sign-in meets any demand for one. The partner can check `auth_time`, which every ID token has. */
  get signInUrl(): string {
    const next = this.with({ prompt: this.promptsBut('login', 'select_account'), max_age: '', [STEP]: 'signed_in' });
    const hint = parseIdentifier(this.params.get('login_hint') ?? '')?.value;
    return signInUrl({ next: next.url, clientId: this.clientId, hint });
  }

  get allowed(): AuthorizationRequest {
    return this.with({ prompt: this.promptsBut('consent'), max_age: '' });
  }

  get denied(): AuthorizationRequest {
    return this.with({ [STEP]: 'denied' });
  }

  private promptsBut(...met: string[]): string {
    const prompts = this.params.get('prompt')?.split(' ') ?? [];
    return prompts.filter((prompt) => !met.includes(prompt)).join(' ');
  }

  /** An empty value removes the parameter. */
  private with(changes: Record<string, string>): AuthorizationRequest {
    const params = new URLSearchParams(this.params);
    for (const [name, value] of Object.entries(changes)) {
      if (value === '') params.delete(name);
      else params.set(name, value);
    }
    return new AuthorizationRequest(params);
  }
}
