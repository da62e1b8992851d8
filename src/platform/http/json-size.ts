const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, OPEN_OBJECT] = Buffer.from('"\\,[{');

/** Whether JSON holds more than so many values, found without parsing it: parsed, two bytes can become fifty. */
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
