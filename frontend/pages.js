import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/icons.css";
import "./styles/controls.css";
import "./styles/pages.css";
import "./accounts/index.js";
import "./reviews/inbox.css";

// A form that takes a while says so, and is not sent twice.
for (const form of document.querySelectorAll("form[data-shows-progress]")) {
  /** @param {boolean} waiting */
  const show = (waiting) => {
    form.querySelector("[data-progress]")?.toggleAttribute("hidden", !waiting);
    form.querySelector("[type=submit]")?.toggleAttribute("disabled", waiting);
  };
  form.addEventListener("submit", () => show(true));
  window.addEventListener("pageshow", () => show(false));
}
