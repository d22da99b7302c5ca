// Says when meter files are being read, and lets them be dropped anywhere on the form.
(() => {
  const byId = (id) => document.getElementById(id);

  function onUpload(names, act) {
    for (const name of names) {
      document.addEventListener(name, ({ detail }) => {
        if (detail.target?.id === "meter-reading") act(byId("meter-status"));
      });
    }
  }

  // New files need new answers. This runs before htmx reads the form.
  document.addEventListener("change", ({ target }) => {
    if (target.id === "id-files") byId("meter-reading").replaceChildren();
  }, true);

  onUpload(["htmx:beforeRequest"], (status) => {
    status.textContent = status.dataset.loading;
    document.querySelectorAll(".understood").forEach((card) => card.remove());
  });
  onUpload(["htmx:sendError", "htmx:timeout", "htmx:responseError"], (status) => {
    status.textContent = status.dataset.failed;
  });
  onUpload(["htmx:afterSwap"], (status) => (status.textContent = ""));

  document.addEventListener("dragover", (event) => {
    if (byId("id-files") && event.dataTransfer.types.includes("Files")) event.preventDefault();
  });
  document.addEventListener("drop", (event) => {
    const input = byId("id-files");
    if (!input || !event.dataTransfer.files.length) return;
    event.preventDefault();
    input.closest("details").open = true;
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
    input.scrollIntoView({ block: "center" });
  });
})();
