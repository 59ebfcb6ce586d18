import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { findOnPath } from './installing.js';

const isRoot = process.getuid?.() === 0;
const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

function findBrowser() {
  const places = [process.env.CHROME_PATH, findOnPath(...NAMES), ...USUAL_PLACES, chromium.executablePath()];
  return places.find((place) => place && existsSync(place));
}

/** Debian's Chromium where we may install it, else Playwright's own download. */
export function ensureBrowser() {
  if (findBrowser()) return;
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  if (isRoot && findOnPath('apt-get')) {
    execFileSync('apt-get', ['update', '-qq'], options);
    execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium'], options);
  } else {
    const playwright = dirname(createRequire(import.meta.url).resolve('playwright-core/package.json'));
    execFileSync(process.execPath, [join(playwright, 'cli.js'), 'install', 'chromium'], options);
  }
  if (!findBrowser()) throw new Error('No browser was found or installed. Set CHROME_PATH to a Chromium or Chrome.');
}

export function launchBrowser() {
  return chromium.launch({
    executablePath: findBrowser(),
    // Chromium does not start as root with its sandbox on. Everyone else keeps it.
    chromiumSandbox: !isRoot,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
  });
}
