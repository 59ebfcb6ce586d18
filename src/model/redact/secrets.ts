// The shapes of credentials that we know. docs/model.md lists them for users.

export const HIDDEN = '***';

// Yarn percent-encodes the spec inside `patch:`, and once more for a patch of a patch.
const encoded = (code: string): string => `%(?:25)*${code}`;
const SCHEME = `([a-z][a-z\\d+.-]{0,30})(:|${encoded('3A')})`;
const AT = `(@|${encoded('40')})`;

const USER_INFO = [
  `${SCHEME}(//)([^\\s/"'<>]+)${AT}`,
  `${SCHEME}((?:${encoded('2F')}){2})((?:(?!%2F)[^\\s/"'<>])+)${AT}`,
  // A store names a package's folder after its address, with `+` for `:` and `/`.
  `\\b(https?)(\\+)(\\+\\+)([^\\s/@]+)(@)(?=(?:localhost|[\\w-]+(?:\\.[\\w-]+)+)\\+)`,
].map((source) => new RegExp(source, 'gi'));

const SECRET_PARAMETER = new RegExp(
  `((?:[?&]|${encoded('(?:3F|26)')})[\\w.-]{0,40}(?:token|key|secret|password|pass|pwd|auth|sig|signature|credential)(?:=|${encoded('3D')}))[^\\s&#"']+`,
  'gi',
);
const SECRET_SETTING = /(_(?:authToken|auth|password)\s*=\s*)(?!\$)[^\s"']+/g;

/** Tokens of npm, GitHub, GitLab, Slack, AWS, Stripe and Google, and JSON web tokens. */
const TOKEN =
  /\b(?:npm_[A-Za-z\d]{36}|gh[pousr]_[A-Za-z\d]{30,}|github_pat_\w{30,}|glpat-[\w-]{20,}|xox[abeprs]-[\w-]{10,}|A[KS]IA[A-Z\d]{16}|[rs]k_live_\w{16,}|AIza[\w-]{35}|eyJ[\w-]{8,}\.eyJ[\w-]{8,}\.[\w-]+)/g;

/** A literal value. One that starts with `$` or `%` names a variable, and one with `-` is the next flag. */
const VALUE = `(?![$%-])[^\\s"'&|;]+`;
const IN_COMMAND = [
  `(\\b[A-Z\\d_]{0,60}(?:TOKEN|SECRET|PASSWORD|API_?KEY|ACCESS_KEY)=["']?)${VALUE}`,
  `(--(?:[a-z]+-){0,3}(?:token|secret|password|api-?key)[= ]["']?)${VALUE}`,
  `([Aa]uthorization: *(?:[Bb]earer|[Bb]asic|[Tt]oken) +)${VALUE}`,
].map((source) => new RegExp(source, 'g'));

/** A key whose whole value is a credential. */
export const SECRET_KEY = /(^|:)_(authToken|auth|password)$|^npmAuth(Token|Ident)$/;

/** Every pattern above needs one of these, and most texts have none. The `=` of a range such as `>=18` is no sign. */
export const SIGN_OF_SECRET =
  /=(?<![<>]=)|%|[/+][/+][^/]*@|npm_|gh[pousr]_|github_pat_|glpat-|xox.-|A[KS]IA|k_live_|AIza|eyJ/;

export function withoutCredentials(text: string): string {
  if (!SIGN_OF_SECRET.test(text)) return text;
  const hideUser = (whole: string, scheme: string, colon: string, slashes: string, user: string, at: string): string =>
    // `git@` names an account, not a secret.
    user === 'git' || (scheme.endsWith('ssh') && !/(:|%(25)*3A)./i.test(user))
      ? whole
      : scheme + colon + slashes + HIDDEN + at;
  return USER_INFO.reduce((result, pattern) => result.replace(pattern, hideUser), text)
    .replace(SECRET_PARAMETER, `$1${HIDDEN}`)
    .replace(SECRET_SETTING, `$1${HIDDEN}`)
    .replace(TOKEN, HIDDEN);
}

/** For a shell command, where a variable's or a flag's name says that its value is a secret. */
export function withoutSecretArguments(command: string): string {
  return IN_COMMAND.reduce((result, pattern) => result.replace(pattern, `$1${HIDDEN}`), command);
}
