const ts = require('typescript');

const compilerOptions = { module: 'CommonJS', target: 'ES2022' };

module.exports = { process: (source) => ({ code: ts.transpileModule(source, { compilerOptions }).outputText }) };
