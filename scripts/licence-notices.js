// An esbuild plugin that ends each bundle with the licences of the packages that it inlines. Every bundle must use it.
import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder)
    .filter((file) => /^(?:licen[cs]e|copying|notice)\b/i.test(file))
    .map((file) => join(folder, file));
  // The licence of a package that is published without it, as its repository has it.
  const kept = new URL(`licences/${name}.txt`, import.meta.url);
  if (files.length === 0 && existsSync(kept)) files.push(kept);
  if (files.length === 0) throw new Error(`${name} has no licence file, so it cannot be inlined`);
  return [`${name} ${version}`, ...files.map((file) => readFileSync(file, 'utf8').trim())].join('\n\n');
}

/** `output` is an entry of the metafile. */
function commentFor(output) {
  const inlined = Object.keys(output.inputs).filter(
    (file) => output.inputs[file].bytesInOutput > 0 && !file.startsWith('(disabled):'),
  );
  const folders = new Set(inlined.flatMap((file) => /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  if (folders.size === 0) return '';
  const notices = [...folders].sort().map(noticeOf).join('\n\n----\n\n');
  return `/*! This file includes these packages.\n\n${notices.replaceAll('*/', '* /').replaceAll('\r', '')}\n*/\n`;
}

export const licenceNotices = {
  name: 'licence-notices',
  setup({ initialOptions, onEnd }) {
    initialOptions.metafile = true;
    onEnd(({ metafile, outputFiles }) => {
      for (const [file, output] of Object.entries(metafile?.outputs ?? {})) {
        const unwritten = outputFiles?.find(({ path }) => path === resolve(file) || path === '<stdout>');
        if (unwritten) unwritten.contents = Buffer.concat([unwritten.contents, Buffer.from(commentFor(output))]);
        else appendFileSync(file, commentFor(output));
      }
    });
  },
};
