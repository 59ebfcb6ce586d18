import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Marks a value in `writeFiles` as a link to that path. */
export function link(target) {
  return { linkTo: target };
}

/** An object at a path that does not end in `.json` is that folder's package.json. */
export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    const isData = typeof content === 'object' && !Buffer.isBuffer(content) && !content.linkTo;
    const file = join(root, isData && !path.endsWith('.json') ? `${path}/package.json` : path);
    mkdirSync(dirname(file), { recursive: true });
    if (content.linkTo) symlinkSync(content.linkTo, file, 'junction');
    else writeFileSync(file, isData ? JSON.stringify(content, null, 2) : content);
  }
  return root;
}
