import { parseIdentifier } from '../../members/identifier.js';
import { signInUrl } from '../sign-in/flow.js';
import { decodeParams, encodeParams, MAX_QUERY_LENGTH } from './params.js';
import { CONSENT_PATH, PATHS } from './paths.js';

/** Our own parameter: what has happened since the partner sent the request. It can only make the request fail. */
export const STEP = 'sparks_step';

export const REFUSED_SCOPE = 'refused_scope';

/** Two more of ours: the path that the request came by, if not our own, and the partner whose brand its page wears. */
export const CAME_BY = 'sparks_path';
export const BRAND = 'sparks_brand';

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

  /** Our own parameters do not count, so a request that was let in is not refused on its way back. */
  get isTooLong(): boolean {
    const partners = this.with({ [STEP]: '', [CAME_BY]: '', [BRAND]: '' });
    return partners.params.toString().length > MAX_QUERY_LENGTH;
  }

  get url(): string {
    const path = /^(\/[\w-]+)+$/.exec(this.params.get(CAME_BY) ?? '')?.[0] ?? PATHS.authorization;
    return `${path}?${this.params.toString()}`;
  }

  get consentUrl(): string {
    return `${CONSENT_PATH}?request=${encodeParams(this.params)}`;
  }

  /** A fresh sign-in meets any demand for one. The partner can check `auth_time`, which every ID token has. */
  get signInUrl(): string {
    const next = this.with({ prompt: this.promptsBut('login', 'select_account'), max_age: '', [STEP]: 'signed_in' });
    const hint = parseIdentifier(this.params.get('login_hint') ?? '')?.value;
    return signInUrl({ next: next.url, clientId: this.clientId, brand: this.params.get(BRAND) ?? undefined, hint });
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
