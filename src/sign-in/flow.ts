import { isJsonObject } from '../platform/input/json-object.js';

/** Why somebody is signing in. It travels in the page's address, so a page left open never goes stale. */
export interface Flow {
  /** A path on this site, to go to afterwards. */
  next?: string;
  /** The partner that sent them. */
  clientId?: string;
  hint?: string;
}

const LOCAL_PATH = /^\/\w[!-~]*$/;

export function signInUrl(flow: Flow): string {
  const json = JSON.stringify(flow);
  return json === '{}' ? '/sign-in' : `/sign-in?flow=${Buffer.from(json).toString('base64url')}`;
}

/** Anybody can write a flow, so nothing in it is trusted, and what is unusable is left out. */
export function readFlow(encoded: unknown): Flow {
  const fields = parse(encoded);
  const [next, clientId, hint] = ['next', 'clientId', 'hint'].map((name) =>
    typeof fields[name] === 'string' ? fields[name] : undefined,
  );
  return { next: next !== undefined && LOCAL_PATH.test(next) ? next : undefined, clientId, hint };
}

function parse(encoded: unknown): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(Buffer.from(String(encoded), 'base64url').toString());
    return isJsonObject(value) ? value : {};
  } catch {
    return {};
  }
}
