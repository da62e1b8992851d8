/** Adds the non-empty parameters to `path` as a query string. */
export function urlWith(path: string, params: object): string {
  const given = Object.entries(params).filter(([, value]) => typeof value === 'string' && value !== '');
  return given.length === 0 ? path : `${path}?${new URLSearchParams(given as [string, string][]).toString()}`;
}
