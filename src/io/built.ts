import { fileURLToPath } from 'node:url';

/** A file in dist/. The code runs from a bundle there, or from this source file under test. */
export function builtFile(name: string): string {
  return fileURLToPath(new URL(import.meta.url.endsWith('.ts') ? `../../dist/${name}` : `./${name}`, import.meta.url));
}
