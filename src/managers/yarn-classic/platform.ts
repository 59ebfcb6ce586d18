import type { Manifest } from '../../model/types.js';

const SYSTEM = 'aix|android|darwin|freebsd|linux(?:musl)?|netbsd|openbsd|openharmony|sunos|win32|windows';
const PROCESSOR = 'arm64|aarch64|arm|ia32|x64|64|32|loong64|mips64el|ppc64(?:le)?|riscv64|s390x|universal';
const IN_NAME = new RegExp(`[-/.](${SYSTEM})-(${PROCESSOR})(?:-|$)|[-/](wasm32)(?:-wasi)?$`);

/** Yarn 1's lockfile has no `os` or `cpu`, but a package for one platform has both in its name by custom. */
export function platformInName(name: string): Manifest {
  if (name === 'fsevents') return { os: ['darwin'] };
  const [, os, cpu, wasm] = IN_NAME.exec(name) ?? [];
  return wasm ? { cpu: [wasm] } : os ? { os: [os.replace('musl', '').replace('windows', 'win32')], cpu: [cpu] } : {};
}
