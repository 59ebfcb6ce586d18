// `licenses --notices`.

import { DepqueryError } from '../base/errors.js';
import { labelOf, listSome, plural } from '../base/format.js';
import { type NoticeStyle, type Notices, noticeLines, PLAIN_TEXT } from '../session/compliance/notices.js';
import { readNotices } from '../session/compliance/read-notices.js';
import type { CommonArgs, ExitCode } from './command.js';
import { openInput, reportGaps, reportWarnings } from './input.js';
import { escapeLine, escapeMarkdown, escapeText } from './output/escape.js';
import { render, type View } from './render.js';
import { notice, writeLines } from './terminal.js';

const TEXT: NoticeStyle = {
  ...PLAIN_TEXT,
  item: (line) => PLAIN_TEXT.item(escapeLine(line)),
  text: (text) => PLAIN_TEXT.text(escapeText(text)),
};

const MARKDOWN: NoticeStyle = {
  heading: (title) => [`## ${title}`, ''],
  item: (line) => `- ${escapeMarkdown(line)}`,
  text(text) {
    // The fence is longer than any in the text, so the text cannot end it.
    const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
    const fence = '`'.repeat(longest + 1);
    return [`${fence}text`, ...TEXT.text(text), fence];
  },
};

const VIEW: View<Notices, object> = {
  textByDefault: true,
  printText: (notices) => noticeLines(notices, TEXT),
  markdown: (notices) => noticeLines(notices, MARKDOWN).map((line, at) => (at === 0 ? `# ${line}` : line)),
  rows: ({ texts, withoutText }) => [
    ...texts.flatMap(({ packages, text }) => packages.map((pkg) => ({ ...pkg, text }))),
    ...withoutText.map((pkg) => ({ ...pkg, file: null, text: null })),
  ],
};

export async function printNotices(args: CommonArgs): Promise<ExitCode> {
  if (args.showQuery) throw new DepqueryError('--notices reads files and runs no query, so there is none to show.');
  const session = await openInput(args, { lean: true });
  // `openInput` has said so already.
  if (session.base.meta.installed === 'none') return 2;
  const { notices, gaps } = await readNotices(session);
  reportWarnings(session.base);
  await writeLines(await render(notices, VIEW, args));
  const bare = notices.withoutText.map(labelOf);
  if (bare.length > 0)
    notice(
      escapeLine(`${plural(bare.length, 'package ships', 'packages ship')} no license text: ${listSome(bare, 3)}.`),
    );
  // A file does not say which code page it is in, and a guess could misspell the name of a copyright holder.
  const garbled = notices.texts.flatMap(({ packages, text }) => (text.includes('\ufffd') ? packages.map(labelOf) : []));
  if (garbled.length > 0)
    notice(
      escapeLine(`warning: The text of ${listSome(garbled, 3)} is not valid UTF-8. Correct it where it shows \ufffd.`),
    );
  if (reportGaps(gaps)) return 2;
  return args.failIfAny && bare.length > 0 ? 1 : 0;
}
