// A README is a stranger's Markdown: it is rendered, then cut down to text, structure and web links.
import DOMPurify from 'dompurify';
import { marked } from 'marked';
import type { Readme } from '../../prepare/graph/types.js';
import { h } from '../core/dom.js';
import { externalLink } from './links.js';

/** The parser can take very long on odd input, so a larger text is shown as it is. */
const LARGEST_RENDERED = 400_000;
const ALLOWED_TAGS =
  'a b blockquote br code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img kbd li ol p pre s span strong sub summary sup table tbody td th thead tr ul'.split(
    ' ',
  );
const ALLOWED_ATTR = ['href', 'src', 'alt', 'title', 'align', 'colspan', 'rowspan', 'start'];

function slugOf(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\d\s_-]/gu, '')
    .replace(/\s/g, '-');
}

/** Not a defence, which DOMPurify is: the browser logs a policy violation for each `onerror` it so much as parses. */
function withoutHandlerNames(html: string): string {
  return html.replace(/<[^<>]+>/g, (tag) => tag.replace(/([\s/"'])(?=on[a-z]+\s*=)/gi, '$1x-'));
}

/** Runs in DOMPurify's own document, which loads nothing, before anything is moved into ours. */
function replaceImages(content: DocumentFragment): void {
  for (const image of content.querySelectorAll('img')) {
    const source = image.getAttribute('src') ?? '';
    if (/^data:image\/(png|gif|jpeg|webp);/.test(source)) continue;
    const text = image.getAttribute('alt') || 'image';
    image.replaceWith(
      h('span', 'image', image.closest('a') ? text : externalLink(source.replace(/^\/\//, 'https://'), text)),
    );
  }
}

function rewriteLinks(article: HTMLElement): void {
  for (const link of article.querySelectorAll('a')) {
    const href = link.getAttribute('href') ?? '';
    if (/^https?:\/\//i.test(href)) {
      Object.assign(link, { target: '_blank', rel: 'noopener noreferrer' });
      continue;
    }
    // A fragment would be taken for one of our own addresses, and a relative path leads nowhere.
    const heading =
      href.startsWith('#') &&
      [...article.querySelectorAll('h1, h2, h3, h4, h5, h6')].find(
        (item) => slugOf(item.textContent ?? '') === href.slice(1).toLowerCase(),
      );
    const standIn = heading ? h('button', { class: 'link', onclick: () => heading.scrollIntoView() }) : h('span');
    standIn.append(...link.childNodes);
    link.replaceWith(standIn);
  }
}

export function readmeView({ file, text }: Readme): HTMLElement {
  const asText = (): HTMLElement => h('article', 'readme', h('pre', { tabindex: 0 }, text));
  if (/\.(txt|rst|adoc)$/i.test(file) || text.length > LARGEST_RENDERED) return asText();
  try {
    const content = DOMPurify.sanitize(withoutHandlerNames(marked.parse(text, { async: false })), {
      ALLOWED_TAGS,
      ALLOWED_ATTR,
      ALLOW_DATA_ATTR: false,
      RETURN_DOM_FRAGMENT: true,
    });
    if (!content) return asText();
    replaceImages(content);
    const article = h('article', 'readme', content);
    rewriteLinks(article);
    // These scroll sideways, which the keyboard can do only with the focus on them.
    for (const wide of article.querySelectorAll<HTMLElement>('pre, table')) wide.tabIndex = 0;
    return article;
  } catch {
    return asText();
  }
}

/** The first README takes twice as long as the next, because the parser's patterns are compiled as they are met. */
export function warmUp(): void {
  const text =
    '# A\n\nB **c** _d_ `e` [f](https://g) ![h](i) <b>j</b>\n\n- k\n\n> l\n\n```\nm\n```\n\nn | o\n-|-\np | q\n\n';
  readmeView({ file: 'README.md', text: text.repeat(3) });
}
