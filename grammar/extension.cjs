// Starts the language server of the package that this folder is in.
const { join } = require('node:path');
const { window } = require('vscode');

let client;

exports.activate = async () => {
  try {
    require.resolve('vscode-languageclient/node');
  } catch {
    window.showWarningMessage(`To check and complete trestle files, run "npm install" in ${__dirname} and reload.`);
    return;
  }
  const { LanguageClient } = require('vscode-languageclient/node');
  // The Node on the path, since VS Code's own may be too old. It starts here, so that no workspace can supply one.
  const server = {
    command: 'node',
    args: [join(__dirname, '../dist/trestle.cjs'), 'lsp', '--stdio'],
    options: { cwd: __dirname },
  };
  const documentSelector = ['file', 'untitled'].map((scheme) => ({ scheme, language: 'trestle' }));
  client = new LanguageClient('trestle', 'Trestle', server, { documentSelector });
  await client.start();
};

exports.deactivate = () => client?.stop();
