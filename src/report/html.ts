// The explorer as one page, the same from a file and from the server.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { ExplorerData } from '../../prepare/explorer-data.js';
import { builtFile } from '../io/built.js';
import { packJson } from './data.js';

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']|[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`);
}

/** One character beyond Latin-1 makes the browser read the whole page as wide text, which takes twice as long. */
function asciiScript(script: string): string {
  return script.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Only our one script runs, and it can reach nothing but our own server. jora compiles queries, hence `unsafe-eval`. */
function securityPolicy(script: string, live: boolean): string {
  const hash = createHash('sha256').update(script).digest('base64');
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}' 'unsafe-eval'`,
    "style-src 'unsafe-inline'",
    'img-src data:',
    `connect-src ${live ? "'self'" : "'none'"}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Crect width='16' height='16' rx='4' fill='%235b5bd6'/%3E%3Ccircle cx='8' cy='8' r='3' fill='white'/%3E%3C/svg%3E";

export async function explorerHtml(data: ExplorerData): Promise<string> {
  const script = asciiScript(readFileSync(builtFile('explorer.js'), 'utf8'));
  // All data is base64, so no package's text can end the element it is in. The chunks are packed already.
  // Manifests, origins and READMEs are most of it and come after the script, so that the overview does not wait for them.
  const { packages } = data.model;
  const model = {
    ...data.model,
    packages: packages.map((record) => ({ ...record, packageJson: {}, origin: record.origin && {} })),
  };
  const [packed, manifests] = await Promise.all([
    packJson({
      ...data,
      model,
      readmes: data.readmes && { ...data.readmes, chunks: [] },
      comparison: data.comparison && { ...data.comparison, sides: '' },
    }),
    packJson(packages.map(({ packageJson, origin }) => [packageJson, origin])),
  ]);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="generator" content="depquery">
<meta http-equiv="Content-Security-Policy" content="${securityPolicy(script, data.live)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<meta http-equiv="x-dns-prefetch-control" content="off">
<title>${escapeHtml(data.model.packages[0].name ?? 'Project')} · depquery</title>
<link rel="icon" href="${ICON}">
<style>html,body,.discovery{height:100%;margin:0;color-scheme:light dark}</style>
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="text/plain" id="styles">${readFileSync(builtFile('explorer.css'), 'utf8')}</script>
<script type="text/plain" id="data">${packed}</script>
<script>${script}</script>
<script type="text/plain" id="manifests">${manifests}</script>
<script type="text/plain" id="sides">${data.comparison?.sides ?? ''}</script>
<script type="text/plain" id="readmes">${data.readmes?.chunks.join(' ') ?? ''}</script>
</body>
</html>
`;
}
