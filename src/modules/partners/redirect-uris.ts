import { msg } from '../../platform/i18n/message.js';
import { isLoopback, parseUrl, webUrl } from '../../platform/input/checks.js';
import type { Check } from '../../platform/input/rule.js';

/** Schemes that a browser acts on itself, and so cannot be an app's own. */
const BROWSER_SCHEME =
  /^(javascript|vbscript|data|blob|file|filesystem|about|view-source|intent|ftp|wss?|mailto|tel|sms):$/;

export function isAppScheme(uri: string): boolean {
  return !/^https?:/i.test(uri);
}

/** An app's own scheme has the origin "null", which any sandboxed frame has too. */
export function originsOf(uris: readonly string[]): string[] {
  return uris.filter((uri) => !isAppScheme(uri)).map((uri) => new URL(uri).origin);
}

export function hasOrigin(uris: readonly string[], origin: string): boolean {
  return originsOf(uris).includes(origin);
}

export const redirectUri: Check = (value, input) => {
  const url = parseUrl(value);
  if (!url || BROWSER_SCHEME.test(url.protocol)) return msg('partner.redirectUri');
  if (url.href.includes('#')) return msg('partner.redirectFragment');
  return isAppScheme(url.href) ? undefined : webUrl(value, input);
};

/** An app on the member's device, by RFC 8252: its loopback redirects may use any port. */
export function isNativeApp(redirectUris: string[], isPublic: boolean): boolean {
  const suitsNativeApp = (uri: string): boolean => isAppScheme(uri) || /^http:/i.test(uri) === isLoopback(uri);
  return (isPublic || redirectUris.some(isAppScheme)) && redirectUris.every(suitsNativeApp);
}

export const consistentRedirectUris: Check = (value) => {
  const uris = value as string[];
  return uris.some(isAppScheme) && !isNativeApp(uris, true) ? msg('partner.mixedSchemes') : undefined;
};
