// The API reference: its "Try it here" boxes, and redirects from links in Swagger UI's form.

function indented(text) {
  try {
    return JSON.stringify(JSON.parse(text), null, 2);
  } catch {
    return text;
  }
}

async function tryRoute(box) {
  const typed = (name) => box.querySelector(`[name=${name}]`)?.value;
  const headers = box.dataset.type ? { 'content-type': box.dataset.type } : {};
  if (typed('token')) headers.authorization = `Bearer ${typed('token').trim()}`;
  else if (typed('clientId'))
    headers.authorization = `Basic ${btoa(`${typed('clientId').trim()}:${typed('secret').trim()}`)}`;
  // Without the browser's own credentials, a 401 does not bring up its password box.
  const request = { method: box.dataset.method, headers, body: typed('body'), credentials: 'omit' };
  const response = await fetch(`${location.origin}/${typed('path').trim().replace(/^\//, '')}`, request);
  return `${response.status}\n${indented(await response.text())}`;
}

document.querySelector('.try-it button')?.addEventListener('click', async ({ target: button, detail: clicks }) => {
  if (clicks > 1) return;
  const box = button.closest('.try-it');
  button.disabled = true;
  box.querySelector('pre').textContent = await tryRoute(box).catch((error) => `No response: ${error.message}`);
  button.disabled = false;
  button.focus();
});

// Such as /docs#/Sparks/postSparksEarn, and /docs#/Signing%20in.
const [, oldTag, oldOperation] = /^\/docs\/?#\/([^/]+)(?:\/(\w+))?/.exec(location.pathname + location.hash) ?? [];
if (oldOperation) location.replace(`/docs/routes/${oldOperation}`);
else if (oldTag) location.replace(`/docs/${oldTag.toLowerCase().replace(/(%\w\w|[^a-z])+/g, '-')}`);
