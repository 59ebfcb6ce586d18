// Proxies and certificates, as far as the managers agree on them.

import { DepqueryError } from '../../base/errors.js';
import type { Environment } from '../network.js';
import { labelOfFile, listOf, readSettingsText, textOf } from './setting-values.js';

export function proxyVariable(env: Environment, name: string): string | undefined {
  return textOf(env[name]) ?? textOf(env[name.toUpperCase()]);
}

/** `exceptions` lists hosts, each of which stands for its subdomains too. */
export function unlessExcepted(proxy: string | undefined, url: URL, exceptions: unknown): string | undefined {
  const covers = (entry: string): boolean => {
    const host = entry.replace(/^\*?\./, '').toLowerCase();
    return host === '*' || [url.hostname, url.host].some((own) => own === host || own.endsWith(`.${host}`));
  };
  const entries = listOf(exceptions).flatMap((text) => text.split(/[\s,]+/));
  return exceptions === true || entries.some(covers) ? undefined : proxy;
}

/** `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`, in their usual meaning. */
export function proxyFromEnvironment(env: Environment, url: URL): string | undefined {
  const proxy = proxyVariable(env, url.protocol === 'https:' ? 'https_proxy' : 'http_proxy');
  return unlessExcepted(proxy, url, proxyVariable(env, 'no_proxy'));
}

/** The certificate or key that a setting names. Only HTTPS needs it, so only then must it be there. */
export function readPem(path: unknown, url: URL): string | undefined {
  const file = textOf(path);
  if (file === undefined || url.protocol !== 'https:') return undefined;
  const text = readSettingsText(file);
  if (text === null) throw new DepqueryError(`${labelOfFile(file)}: is set as a certificate or key, but is not there`);
  return text;
}

/** A certificate that is written into a setting has `\n` for its line breaks. */
export function inlinePem(value: unknown): string | undefined {
  return listOf(value).join('\n').replaceAll('\\n', '\n') || undefined;
}

export function authorities(pem: string | undefined): string[] | undefined {
  return pem === undefined ? undefined : [pem];
}
