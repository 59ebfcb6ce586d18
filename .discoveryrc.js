// `npm run dev` serves the views through @discoveryjs/cli, rebuilding them on each reload.
// DEPQUERY_PROJECT names the project to show; the default is this one. `npm run build` must have run once.
import { fileURLToPath } from 'node:url';

const here = (file) => fileURLToPath(new URL(file, import.meta.url));

export const name = 'depquery';
export const cache = false;
export const viewport = 'width=device-width, initial-scale=1';
export const setup = here('views/setup.ts');
export const view = { assets: [here('views/dev.js'), here('views/index.css')] };

export async function data() {
  const { devData } = await import('./dist/dev-data.js');
  return devData(process.env.DEPQUERY_PROJECT ?? '.');
}
