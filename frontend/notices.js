import { readdir, readFile } from "node:fs/promises";
import { join, resolve } from "node:path";

/**
 * The copyright notices and licences of the packages that a bundle holds, as one text.
 *
 * @param {string[]} inputs the bundle's source files
 * @param {string} base the folder that their paths start from
 */
export async function notices(inputs, base) {
  const folders = inputs.flatMap(
    (path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  );
  const texts = await Promise.all([...new Set(folders)].map((each) => notice(resolve(base, each))));
  // bpmn-js brings this font without its licence.
  const font = await readFile(new URL("bpmn/font-license.txt", import.meta.url), "utf8");
  texts.push(`bpmn-font\n\n${font.trim()}`);
  const heading = "samweb's scripts, styles and icons include the following packages.";
  return `${[heading, ...new Set(texts.sort())].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}

/** @param {string} folder a package's */
async function notice(folder) {
  const read = async (/** @type {string} */ name) => readFile(join(folder, name), "utf8");
  const { name, version, license, author } = JSON.parse(await read("package.json"));
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = await Promise.all(files.sort().map(read));
  if (!texts.length) {
    if (!license) throw new Error(`${name} states no licence, so it cannot be bundled.`);
    texts.push(`Licence: ${license}${author ? `\nAuthor: ${author.name ?? author}` : ""}`);
  }
  return [`${name} ${version}`, ...texts.map((text) => text.trim())].join("\n\n");
}
