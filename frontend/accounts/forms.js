for (const filter of document.querySelectorAll("select[data-sends-on-change]")) {
  filter.addEventListener("change", () => filter.closest("form")?.requestSubmit());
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
