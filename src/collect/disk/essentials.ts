// The part of a manifest that the graph is built from. Most queries never look at the rest, and parsing and keeping
// thousands of whole manifests costs more than reading them a second time for the queries that do.
import { parseJsonObject } from '../../io/json.js';
import { memberCutter } from '../../io/json-members.js';
import type { Manager } from '../../managers/types.js';
import type { Manifest } from '../../model/types.js';

type ParseManifest = (text: string) => Manifest;

const ESSENTIALS = [
  'name',
  'version',
  'license',
  'licenses',
  'licence',
  'engines',
  'os',
  'cpu',
  'dependencies',
  'optionalDependencies',
  'peerDependencies',
  'peerDependenciesMeta',
  'bundleDependencies',
  'bundledDependencies',
  'mocked',
];

export const parseWhole: ParseManifest = (text) => parseJsonObject(text, '');

/** With `lean`, a manifest has the essentials, and may lack any other field. */
export function manifestParser({ impliedDependencies }: Manager, lean = false): ParseManifest {
  if (!lean) return parseWhole;
  const cut = memberCutter(impliedDependencies ? [...ESSENTIALS, 'scripts'] : ESSENTIALS);
  return (text) => {
    try {
      return parseWhole(cut(text));
    } catch {
      // An error must give the line in the real file.
      return parseWhole(text);
    }
  };
}
