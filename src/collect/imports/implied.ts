// Packages that a tool loads though nothing in the project names them.

/** A compiler or framework loads these for a kind of file, or writes imports of them into its output. */
const FOR_FILES: [names: RegExp, files: RegExp][] = [
  [/^(typescript|tslib)$/, /\.([cm]?ts|tsx)$/],
  [/^(react|react-dom|preact|solid-js)$/, /\.([jt]sx|mdx)$/],
  [/^vue$/, /\.vue$/],
  [/^svelte$/, /\.svelte$/],
  [/^(sass|sass-embedded|node-sass)$/, /\.(s[ac]ss|vue|svelte|astro)$/],
  [/^less$/, /\.less$/],
  [/^stylus$/, /\.styl$/],
  [/^(postcss|autoprefixer|tailwindcss)$/, /(postcss|tailwind)[^/]*$/],
  [/^(pug|jade)$/, /\.(pug|jade)$/],
  [/^ejs$/, /\.ejs$/],
  [/^(hbs|handlebars)$/, /\.(hbs|handlebars)$/],
  [/^coffee-?script$/, /\.coffee$/],
  [/^(prisma|@prisma\/client)$/, /\.prisma$/],
];

/** Helpers that compiled code imports, and icon sets that are found by the names of their icons. */
const ALWAYS =
  /^(@babel\/runtime.*|@swc\/helpers|@oxc-project\/runtime|core-js.*|regenerator-runtime|@iconify(-json\/.+|\/json))$/;

/** A host that looks through package.json or node_modules for its plugins, or tries a package without declaring it. */
const FOR_HOSTS: [host: RegExp, names: RegExp][] = [
  [/^(next|astro|gatsby|nuxt)$/, /^sharp$/],
  [/^(react-native|expo)$/, /react-native|^@?expo/],
  [/^(@capacitor\/core|cordova(-android|-ios)?)$/, /capacitor|cordova/],
  [/^@nativescript\/core$/, /nativescript/],
  [/^@strapi\/strapi$/, /strapi|^(pg|mysql2?|better-sqlite3)$/],
  [/^@angular\/core$/, /^@angular\/|^zone\.js$/],
  [/^@vue\/cli-service$/, /cli-plugin-/],
  [/^ember-(cli|source)$/, /^@?ember/],
  [/^(@vueuse\/nuxt|unplugin-auto-import)$/, /^@vueuse\//],
  [/^(knex|sequelize|typeorm)$/, /^(pg(-.+)?|mysql2?|mariadb|(better-)?sqlite3|mssql|tedious|oracledb)$/],
  [/^hexo$/, /(^|\/)hexo-/],
  [/^karma$/, /(^|\/)karma-/],
  [/^(load-grunt-tasks|jit-grunt)$/, /(^|\/)grunt-/],
  [/^gulp-load-plugins$/, /(^|\/)gulp-/],
  [/^node-red$/, /node-red-/],
  [/^sails$/, /^sails-/],
];

/** The file that makes a tool load the package, if there is one. */
export function fileImplying(name: string, files: string[], declared: string[]): string | undefined {
  const hasHost = ([host, names]: [RegExp, RegExp]): boolean =>
    names.test(name) && declared.some((other) => host.test(other));
  if (ALWAYS.test(name) || FOR_HOSTS.some(hasHost)) return 'package.json';
  const kind = FOR_FILES.find(([names]) => names.test(name))?.[1];
  return kind && files.find((file) => kind.test(file));
}
