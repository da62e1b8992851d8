const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, OPEN_OBJECT] = Buffer.from('"\\,[{');

/**
 * Counts the values in JSON without parsing it, because two bytes of JSON can take fifty bytes of memory once parsed.
 */
export function hasMoreValuesThan(limit: number, json: Buffer): boolean {
  if (json.length <= limit) return false;
  let [values, isInText] = [0, false];
  for (let at = 0; at < json.length && values <= limit; at += 1) {
    const byte = json[at];
    if (byte === QUOTE) isInText = !isInText;
    else if (isInText) at += byte === BACKSLASH ? 1 : 0;
    else if (byte === COMMA || byte === OPEN_LIST || byte === OPEN_OBJECT) values += 1;
  }
  return values > limit;
}
