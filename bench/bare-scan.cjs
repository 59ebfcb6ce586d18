// The floor for any tool: list, read and parse every manifest. With `files`, also lstat every file, on one thread.
const { existsSync, lstatSync, readdirSync, readFileSync } = require('node:fs');

const withFiles = process.argv[2] === 'files';
const manifests = [];
let bytes = 0;

function walk(folder, isTop) {
  for (const item of readdirSync(folder, { withFileTypes: true })) {
    if (item.isFile()) bytes += lstatSync(`${folder}/${item.name}`).size;
    else if (item.isDirectory() && !(isTop && item.name === 'node_modules')) walk(`${folder}/${item.name}`, false);
  }
}

function scan(modules) {
  for (const name of readdirSync(modules)) {
    const folder = `${modules}/${name}`;
    if (name[0] === '.') continue;
    if (name[0] === '@') {
      scan(folder);
      continue;
    }
    manifests.push(JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')));
    if (withFiles) walk(folder, true);
    if (existsSync(`${folder}/node_modules`)) scan(`${folder}/node_modules`);
  }
}

scan(`${process.cwd()}/node_modules`);
console.log(manifests.length, bytes);
