// Says when meter files are being read, and lets them be dropped anywhere on the form.
(() => {
  const form = document.getElementById("meter-form");
  const [input, status, reading] = ["id-files", "meter-status", "meter-reading"].map((id) => document.getElementById(id));
  const on = (names, act) => names.split(" ").forEach((name) => form.addEventListener(name, act));

  // New files need new answers. This runs before htmx reads the form.
  form.addEventListener("change", ({ target }) => target === input && reading.replaceChildren(), true);
  on("htmx:beforeRequest", () => {
    status.textContent = status.dataset.loading;
    reading.querySelectorAll(".understood").forEach((card) => card.remove());
  });
  on("htmx:sendError htmx:timeout htmx:responseError", () => (status.textContent = status.dataset.failed));
  on("htmx:afterSwap", () => {
    status.textContent = "";
    document.dispatchEvent(new Event("results:shown"));
  });

  const column = form.closest(".asking");
  column.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  column.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    form.closest("details").open = true;
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
    input.scrollIntoView({ block: "center" });
  });
})();
