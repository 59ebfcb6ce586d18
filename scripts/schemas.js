// `npm run schemas` writes the published JSON Schemas. A test fails if they are out of date.
import { writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';

export async function jsonSchemas() {
  const contents = "export * from './model.ts'; export * from './settings.ts';";
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: `${import.meta.dirname}/../src/model/schema` },
    bundle: true,
    format: 'cjs',
    write: false,
  });
  const module = {};
  new Function('module', outputFiles[0].text)(module);
  const convert = (title, schema) => ({
    title,
    ...toJsonSchema(schema, {
      typeMode: 'output',
      overrideSchema: ({ valibotSchema }) => (valibotSchema.type === 'custom' ? { type: 'object' } : undefined),
    }),
  });
  return {
    'schema.json': convert('depquery settings', module.exports.settingsSchema),
    'model.schema.json': convert('depquery model', module.exports.modelSchema),
  };
}

if (process.argv[1] === import.meta.filename) {
  for (const [file, schema] of Object.entries(await jsonSchemas()))
    writeFileSync(file, `${JSON.stringify(schema, null, 2)}\n`);
}
