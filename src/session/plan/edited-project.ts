// A project as it would be after some edits. No file is touched.

import { posix } from 'node:path';
import type { Edit } from '../../../prepare/fixes/fix.js';
import { SECTIONS } from '../../../prepare/fixes/fix.js';
import { objectOf, own, stringsOf } from '../../base/util.js';
import type { Fields } from '../../io/settings-files.js';
import type { Project } from '../../managers/types.js';
import type { Manifest, Place } from '../../model/types.js';

function withValue(object: unknown, [key, ...rest]: string[], value: Edit['value']): Fields {
  const { [key]: before, ...others } = objectOf(object);
  if (rest.length === 0 && value === null) return others;
  return { ...objectOf(object), [key]: rest.length > 0 ? withValue(before, rest, value) : value };
}

function editedManifest(manifest: Manifest, folder: string, edits: Edit[]): Manifest {
  const isHere = ({ file }: Edit): boolean =>
    posix.dirname(file) === folder && posix.basename(file).startsWith('package.');
  return edits.filter(isHere).reduce((result, { keys, value }) => withValue(result, keys, value), manifest);
}

export function editedProject(project: Project, edits: Edit[]): Project {
  if (edits.length === 0) return project;
  const isAt = (edit: Place, { file, keys }: Place): boolean =>
    edit.file === file && edit.keys.join('\0') === keys.join('\0');
  const manifest = editedManifest(project.manifest ?? {}, '.', edits);
  return {
    ...project,
    manifest,
    workspaces: project.workspaces.map((item) => ({
      ...item,
      manifest: editedManifest(item.manifest, item.path, edits),
    })),
    catalogs: project.catalogs.map((catalog) => {
      const changed = edits.filter(({ file, keys }) => isAt({ file, keys: keys.slice(0, -1) }, catalog.at));
      return {
        ...catalog,
        entries: changed.reduce((all, { keys, value }) => withValue(all, keys.slice(-1), value), catalog.entries),
      };
    }),
    overrides: project.overrides.map((rule) => {
      const value = String(edits.find((edit) => isAt(edit, rule.at))?.value ?? rule.value);
      return { ...rule, value, spec: dereference(value, manifest) };
    }),
  };
}

/** `$name` stands for the root's own value for that dependency. */
function dereference(value: string, manifest: Manifest): string {
  const specs = Object.values(SECTIONS).map((section) => own(objectOf(manifest[section]), value.slice(1)));
  return (value.startsWith('$') && stringsOf(specs)[0]) || value;
}
