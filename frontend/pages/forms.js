// A filter loads the page anew. It gets the focus back, so that the arrow keys go on working.
const CHANGED_FILTER = "samweb.changed-filter";
for (const filter of document.querySelectorAll("select")) {
  if (!filter.hasAttribute("data-sends-on-change")) continue;
  if (sessionStorage.getItem(CHANGED_FILTER) === filter.name) {
    sessionStorage.removeItem(CHANGED_FILTER);
    filter.focus();
  }
  filter.addEventListener("change", () => {
    sessionStorage.setItem(CHANGED_FILTER, filter.name);
    filter.form?.requestSubmit();
  });
}

// The page answers a form. After this, reloading it does not send the form a second time.
if (document.querySelector("[data-not-sent-again]")) history.replaceState(null, "", location.href);

for (const button of document.querySelectorAll("[data-copies]")) {
  const field = document.getElementById(button.getAttribute("data-copies") ?? "");
  if (!(field instanceof HTMLInputElement)) continue;
  button.addEventListener("click", async () => {
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      button.textContent = "Copied";
    } catch {
      // Without HTTPS there is no clipboard to write to.
      button.textContent = "Selected: copy it with your keyboard";
    }
  });
}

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
