// oidc-provider warns of Node 20 each time that it is loaded, which is once for every test file.
const warn = console.warn;
console.warn = (message, ...rest) => String(message).includes('Unsupported runtime') || warn(message, ...rest);
