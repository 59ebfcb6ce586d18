// depquery.config.json. schema.json is the same thing for editors and for validation.

export type RuleSeverity = 'error' | 'warning' | 'off';

interface RuleBase {
  name?: string;
  message?: string;
  severity?: RuleSeverity;
  /** Names or globs, each with an optional `@range`; or an advisory's id. */
  except?: string[];
  /** Look only at what production needs. */
  prod?: boolean;
}

export type Rule = RuleBase &
  (
    | { rule?: undefined; query: string }
    | { rule: 'licenses'; allow: string[] }
    | { rule: 'banned'; packages: string[] }
    | { rule: 'single-copy'; packages: string[] }
    | { rule: 'size'; max: number | string }
    | { rule: 'engines'; node?: string }
    | { rule: 'install-scripts'; allow?: string[] }
    | { rule: 'problems'; types?: string[] }
    | { rule: 'advisories'; above?: string }
    | { rule: 'undeclared'; all?: boolean }
  );

export interface SavedQuery {
  name: string;
  query: string;
  description: string | null;
}

export interface Settings {
  rules: Rule[];
  queries: SavedQuery[];
  favorites: string[];
}
