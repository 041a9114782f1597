// One dialog serves every row of a list. `<button data-opens="ID" data-name="Order">` opens it
// and puts "Order" into its element with `data-takes="name"`; `data-action` is where it is sent.

/**
 * @param {HTMLDialogElement} dialog
 * @param {DOMStringMap} values
 */
function fill(dialog, values) {
  const form = dialog.querySelector("form");
  form?.reset();
  if (values.action) form?.setAttribute("action", values.action);
  for (const element of dialog.querySelectorAll("[data-takes]")) {
    const value = values[element.getAttribute("data-takes") ?? ""];
    if (value === undefined) continue;
    if (element instanceof HTMLInputElement || element instanceof HTMLSelectElement) {
      element.value = value;
    } else {
      element.textContent = value;
    }
  }
}

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof Element)) return;
  target.closest("[data-closes]")?.closest("dialog")?.close();

  const opener = target.closest("[data-opens]");
  if (!(opener instanceof HTMLElement)) return;
  const dialog = document.getElementById(opener.dataset.opens ?? "");
  if (!(dialog instanceof HTMLDialogElement)) return;
  // Closing the menu first makes its button the place that the focus returns to.
  const menu = opener.closest("[popover]");
  if (menu instanceof HTMLElement) menu.hidePopover();
  fill(dialog, opener.dataset);
  dialog.showModal();
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.select();
});

// A double click must not create two of a thing.
for (const dialog of document.querySelectorAll("dialog")) {
  dialog.addEventListener("submit", () => dialog.close());
}
