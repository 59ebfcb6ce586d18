import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser } from '../support/browser.js';
import { COMMAND, environment } from '../support/index.js';

/** Gives `open(url)`. After each test, no page may have logged an error or asked for anything but its own origin. */
export function useBrowser() {
  let browser;
  const pages = [];
  const faults = [];
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterEach(async () => {
    for (const page of pages.splice(0)) await page.context().close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser.close());

  return async function open(url, options = {}) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
    pages.push(page);
    page.setDefaultTimeout(20_000);
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('dialog', (dialog) => faults.push(`a dialog: ${dialog.message()}`) && dialog.dismiss());
    page.on(
      'request',
      (request) => !request.url().startsWith(url.split('#')[0]) && faults.push(`a request: ${request.url()}`),
    );
    await page.goto(url);
    await page.locator('.page :is(h1, h2)').first().waitFor();
    return page;
  };
}

export async function serve(cwd, ...flags) {
  const child = spawn(COMMAND[0], [COMMAND[1], 'serve', ...flags], {
    cwd,
    env: environment(),
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [line] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  return { url: /http\S+/.exec(line)[0], stop: () => child.kill() };
}

export async function go(page, title) {
  await page.locator('.menu a', { hasText: title }).first().click();
  await page.locator('.menu a[aria-current]', { hasText: title }).waitFor();
}

export function heading(page, text) {
  return page.locator('.page-head h1', { hasText: text }).waitFor();
}

export async function texts(locator) {
  return (await locator.allTextContents()).map((text) => text.replace(/\s+/g, ' ').trim());
}

/** Changes the address, and waits until the page for it is drawn. */
export function visit(page, address) {
  return page.evaluate((hash) => {
    const content = document.querySelector('.discovery').shadowRoot.querySelector('.discovery-content');
    return new Promise((resolve) => {
      new MutationObserver(() => requestAnimationFrame(resolve)).observe(content, { childList: true });
      location.hash = hash;
    });
  }, address);
}

/** Follows a link to the Query page, and presses Run. */
export async function ask(page, params) {
  const pairs = Object.entries(params).map(([name, value]) => `&${name}=${encodeURIComponent(value)}`);
  await visit(page, `#query${pairs.join('')}`);
  await page.locator('button.primary', { hasText: 'Run' }).dispatchEvent('click');
}
