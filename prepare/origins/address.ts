// What the address of a download says.

/** GitHub serves a repository's archives from a host of their own. */
const ARCHIVE_HOST = /^codeload\.(?=github\.com$)/;

export interface Address {
  /** With its port, if it has one. */
  host: string;
  path: string;
  /** Anyone on the way can read and change what is sent. */
  isPlain: boolean;
}

type Parts = Record<'protocol' | 'host' | 'hostname' | 'pathname', string>;
/** Node and browsers both have this, but the types of neither are known here. */
declare const URL: new (text: string) => Parts;

/** `URL.canParse` is too new for the oldest browsers that the explorer runs in. */
function partsOf(text: string): Parts | null {
  try {
    return new URL(text);
  } catch {
    return null;
  }
}

/** Null for a local path, and for what is no URL. */
export function parseAddress(url: string | null | undefined): Address | null {
  const parts = url ? partsOf(url.replace(/^git\+/, '')) : null;
  if (!parts) return null;
  const { protocol, host, hostname, pathname } = parts;
  if (host === '' || protocol === 'file:') return null;
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  return {
    host: host.toLowerCase().replace(ARCHIVE_HOST, ''),
    path: pathname,
    isPlain: protocol !== 'https:' && protocol !== 'ssh:' && !isLoopback,
  };
}

/** An entry is a host, perhaps with `*.` before it or a path after it. A URL will do too. */
export function isOnHost({ host, path }: Address, entry: string): boolean {
  const [wanted, ...folders] = entry.replace(/^[\w+]+:\/\/(git@)?|\/+$/g, '').split('/');
  const name = wanted.toLowerCase().replace(ARCHIVE_HOST, '');
  const steps = path.split('/').slice(1);
  const bare = (step = ''): string => step.replace(/\.git$/, '');
  return (
    (name.startsWith('*.') ? host.endsWith(name.slice(1)) : host === name) &&
    folders.every((folder, at) => bare(folder) === bare(steps[at]))
  );
}

function stepsOf(path: string): string[] | null {
  try {
    const steps = decodeURIComponent(path).split(/[/\\]/);
    return steps.includes('..') ? null : steps;
  } catch {
    return null;
  }
}

/** Whether a registry's URL is that of this version of this package. */
export function namesPackage(url: string, name: string, version: string): boolean {
  const steps = stepsOf(parseAddress(url)?.path ?? '');
  if (!steps) return false;
  const path = steps.join('/');
  const release = version.replace(/^v|\+.*/g, '');
  const base = name.slice(name.indexOf('/') + 1);
  // `/@other/name` is not `/name`.
  const endsInName = (folder: string): boolean =>
    folder.endsWith(`/${name}`) && !/\/@[^/]*$/.test(folder.slice(0, -name.length - 1));
  const isFile = (file: string): boolean =>
    [base, name].some((start) => file.replace(/\+[^/]*(?=\.tgz$)/, '') === `${start}-${release}.tgz`);

  // Most registries have `name/-/name-1.0.0.tgz`. The folder decides what they serve.
  const [folder, ...files] = path.split('/-/');
  if (files.length > 0) return files.length === 1 && endsInName(folder) && isFile(files[0]);
  // GitHub has `name/1.0.0/hash`, and JSR `name/1.0.0.tgz`. Others name the package only in the file.
  const at = steps.findLastIndex((step) => step === release || step === `${release}.tgz`);
  return at >= steps.length - 2 && at !== -1 ? endsInName(steps.slice(0, at).join('/')) : isFile(steps.at(-1) ?? '');
}
