/** @import { Autosave } from "../autosave/Autosave.js" */

/**
 * Opens the handbook of the diagram on screen, or downloads it in a format. The server makes it
 * from a revision, so what is on screen is saved first.
 *
 * @param {Autosave} autosave
 * @param {string} path of the process
 * @param {"docx" | "xlsx"} [format]
 */
export async function getHandbook(autosave, path, format) {
  const saved = await autosave.reference();
  if (!("revision" in saved)) {
    throw new Error(
      "A handbook is made from a saved revision, and your changes are not saved yet.",
    );
  }
  const query = `?revision=${saved.revision}`;
  if (format) {
    const href = `/api/v1/${path}handbook/${format}/${query}`;
    Object.assign(document.createElement("a"), { href, download: "" }).click();
    return;
  }
  // A browser may refuse a new tab once the click lies a while back.
  const page = `/${path}handbook/${query}`;
  if (!window.open(page)) location.assign(page);
}
