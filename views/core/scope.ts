// The scope is in every address, as `&prod=1&w=packages/app`, so a link shows what its sender saw.

import type { ViewModel } from '@discoveryjs/discovery';
import type { Scope } from '../../prepare/graph/scope.js';
import { encodeParams } from './routes.js';

export function scopeOf({ pageParams: { prod, w } }: ViewModel): Scope {
  return { prod: prod !== undefined, workspace: typeof w === 'string' ? w : undefined };
}

export function withScope(hash: string, { prod, workspace }: Scope): string {
  return hash.replace(/&(prod|w)(=[^&]*)?(?=&|$)/g, '') + encodeParams({ prod: prod ? '1' : undefined, w: workspace });
}

/** Links are made without the scope, some of them by Discovery. Each gets it at the moment it is used. */
export function carryScope(discovery: ViewModel): void {
  const rewrite = (event: Event): void => {
    const link = (event.composedPath()[0] as Element).closest?.('a[href^="#"]');
    link?.setAttribute('href', withScope(link.getAttribute('href') as string, scopeOf(discovery)));
  };
  for (const type of ['click', 'auxclick', 'contextmenu']) document.addEventListener(type, rewrite, true);
}
