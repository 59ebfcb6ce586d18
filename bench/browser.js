import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../test/support/browser.js';
import { median } from './timing.js';

/** Milliseconds from the change of address to the frame after the new page is in. */
function changePage(hash) {
  const content = document.querySelector('.discovery').shadowRoot.querySelector('.discovery-content');
  return new Promise((resolve) => {
    const start = performance.now();
    const painted = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    new MutationObserver(painted).observe(content, { childList: true });
    location.hash = hash;
  });
}

/** Opens a report three times. Gives the median seconds to the overview, and milliseconds for each first visit. */
export async function timeReport(file, hashes) {
  const browser = await launchBrowser();
  const loads = [];
  const visits = hashes.map(() => []);
  try {
    for (let round = 0; round < 3; round++) {
      const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
      const start = performance.now();
      await page.goto(pathToFileURL(file).href, { waitUntil: 'commit' });
      await page.locator('.stats').waitFor();
      loads.push((performance.now() - start) / 1000);
      await page.waitForLoadState();
      for (const [at, hash] of hashes.entries()) {
        await page.waitForTimeout(300);
        visits[at].push(await page.evaluate(changePage, hash));
      }
      await page.close();
    }
  } finally {
    await browser.close();
  }
  const [slowest, milliseconds] = hashes.map((hash, at) => [hash, median(visits[at])]).sort((a, b) => b[1] - a[1])[0];
  return { load: median(loads), slowest: slowest.split(':')[0].slice(1), milliseconds };
}
