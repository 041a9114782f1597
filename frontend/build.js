import { copyFile, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { brotliCompressSync, constants, gzipSync } from "node:zlib";

import { build } from "esbuild";

import { notices } from "./notices.js";

const outdir = new URL("../samweb/static/samweb/", import.meta.url);
const source = fileURLToPath(new URL(".", import.meta.url));
const banner = "/*! Holds others' packages. Their copyright notices are in samweb/licenses.txt. */";

await rm(outdir, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: source,
  entryPoints: {
    pages: "pages.js",
    editor: "editor.js",
    modeling: "modeling/index.js",
    "model-editor": "modeling/editor/index.jsx",
    reviews: "reviews/index.js",
  },
  outdir: fileURLToPath(outdir),
  bundle: true,
  format: "esm",
  splitting: true,
  chunkNames: "chunks/[name]-[hash]",
  minify: true,
  target: ["chrome120", "firefox125", "safari17.2"],
  // Icons are inlined so that they also show while the connection is lost.
  loader: { ".svg": "dataurl", ".woff2": "file" },
  banner: { js: banner, css: banner },
  metafile: true,
  logLevel: "warning",
});
await writeFile(
  new URL("licenses.txt", outdir),
  await notices(Object.keys(metafile.inputs), source),
);
await copyFile(new URL("logo.svg", import.meta.url), new URL("logo.svg", outdir));

// The server sends the compressed copy that it finds beside a file.
const params = { [constants.BROTLI_PARAM_QUALITY]: 9 };
for (const name of await readdir(outdir, { recursive: true })) {
  if (!/\.(css|js)$/.test(name)) continue;
  const content = await readFile(new URL(name, outdir));
  await writeFile(new URL(`${name}.br`, outdir), brotliCompressSync(content, { params }));
  await writeFile(new URL(`${name}.gz`, outdir), gzipSync(content, { level: 9 }));
}
