import { copyFile, rm } from "node:fs/promises";
import { fileURLToPath } from "node:url";

import { build } from "esbuild";

const outdir = new URL("../samweb/static/samweb/", import.meta.url);

await rm(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
  entryPoints: {
    pages: "pages.js",
    editor: "editor.js",
    modeling: "modeling/index.js",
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
  logLevel: "warning",
});
await copyFile(new URL("logo.svg", import.meta.url), new URL("logo.svg", outdir));
