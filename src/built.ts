import { fileURLToPath } from 'node:url';

/** A file in dist/. This works from here and from a bundle, since src/ and dist/ are siblings. */
export function builtFile(name: string): string {
  return fileURLToPath(new URL(`../dist/${name}`, import.meta.url));
}
