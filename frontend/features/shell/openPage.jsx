import { render } from "preact";

import { messageOf } from "../../api/request.js";
import { Icon } from "../../ui/Icon.jsx";

/**
 * Fills a page around a diagram. If that fails, the reason takes the place of all that was drawn.
 *
 * @param {string} id of the page's element
 * @param {string} subject what it shows
 * @param {(page: HTMLElement) => Promise<void>} open
 */
export async function openPage(id, subject, open) {
  const page = /** @type {HTMLElement} */ (document.getElementById(id));
  try {
    await open(page);
  } catch (error) {
    page.replaceChildren();
    page.className = "page narrow";
    render(<NotOpened subject={subject} reason={messageOf(error)} />, page);
  } finally {
    page.removeAttribute("aria-busy");
  }
}

/** @param {{ subject: string, reason: string }} props */
function NotOpened({ subject, reason }) {
  return (
    <main class="card empty">
      <Icon name="info" large />
      <h1>This {subject} cannot be opened</h1>
      <p role="alert">{reason} Nothing was changed.</p>
      <div class="row">
        <a class="button" href="/">
          Go to your processes
        </a>
        <button class="button primary" onClick={() => location.reload()}>
          Try again
        </button>
      </div>
    </main>
  );
}
