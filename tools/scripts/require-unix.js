// Runs before the scripts that use `exec`, which the shell of Windows does not have.
if (process.platform === 'win32') {
  console.error(
    'On Windows, BrightSpark runs in WSL. Run `wsl --install`, then install Node.js in WSL, clone the project there and run this again.',
  );
  process.exit(1);
}
