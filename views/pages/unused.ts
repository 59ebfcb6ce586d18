import { queries } from '../../prepare/queries.js';
import { plural } from '../../src/base/format.js';
import type { Child } from '../core/dom.js';
import { drawFindings } from '../core/draw.js';
import type { Page, PageContext } from '../core/page.js';
import { empty, pageHeader } from '../parts/layout.js';

const cols = [
  {
    header: 'Dependency',
    style: 'grow',
    content: ['package-link{ data: { resolvesTo, name }, text: name }', 'badge{ when: type != "prod", text: type }'],
  },
  { header: 'Declared by', data: 'package' },
  { header: 'Frees', style: 'number', data: 'frees', content: 'text:bytes()' },
];

const caveat = {
  view: 'block',
  className: 'note',
  content: 'text:"A name that is worked out at run time cannot be seen, so run your tests after you drop one."',
};

function render(context: PageContext): Child[] {
  const query = queries.unused();
  const title = plural(context.ask<unknown[]>(query).length, 'dependency', 'dependencies');
  return [
    pageHeader('Unused dependencies', 'Production dependencies that no import, script, config file or peer needs.'),
    drawFindings(context, query, empty('No unused dependencies'), {
      view: 'card',
      title,
      query,
      content: [{ view: 'table', cols }, caveat],
    }),
  ];
}

export const unused: Page = {
  id: 'unused',
  title: 'Unused',
  icon: 'M5 7h14M10 7V4h4v3M7 7l1 13h8l1-13',
  render,
};
