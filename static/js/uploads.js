// Says when files are being read, lets them be dropped anywhere on the page, and keeps corrections to what was read.
(() => {
  const byId = (id) => document.getElementById(id);
  const dropZone = () => document.querySelector(".drop > input");

  function onUpload(names, act) {
    for (const name of names) {
      document.addEventListener(name, ({ detail }) => {
        if (detail.requestConfig?.elt.id === "upload") act(byId("upload-status"));
      });
    }
  }

  // New files need new answers. This runs before htmx reads the form.
  document.addEventListener("change", ({ target }) => {
    if (target.id === "id-files") byId("reading").replaceChildren();
  }, true);

  onUpload(["htmx:beforeRequest"], (status) => {
    status.textContent = status.dataset.loading;
  });
  onUpload(["htmx:sendError", "htmx:timeout", "htmx:responseError"], (status) => {
    status.textContent = status.dataset.failed;
  });
  onUpload(["htmx:afterSwap"], (status) => {
    status.textContent = "";
    if (!byId("reading").children.length) byId("what-we-read")?.focus({ preventScroll: true });
    // Otherwise choosing the same file again would change nothing. A question needs the files kept.
    if (!byId("read-files")) byId("id-files").value = "";
  });

  // A correction goes into the address, so that Back and reload bring it back.
  document.addEventListener("change", ({ target }) => {
    const reading = document.querySelector("#upload [name=reading]");
    if (!reading || target.form?.id !== "compare") return;
    const entries = [...new FormData(target.form), [reading.name, reading.value]];
    const query = new URLSearchParams(entries.filter(([, value]) => value));
    history.replaceState({ htmx: true }, "", `${target.form.dataset.page}?${query}`);
  });

  // A yearly use that is typed over our estimate is no longer one.
  document.addEventListener("input", ({ target }) => {
    const question = byId({ kwh: "id-e_estimated", smc: "id-g_estimated" }[target.name]);
    if (question) question.value = "false";
  });

  document.addEventListener("dragover", (event) => {
    if (dropZone() && event.dataTransfer.types.includes("Files")) event.preventDefault();
  });
  document.addEventListener("drop", (event) => {
    const input = dropZone();
    if (!input || !event.dataTransfer.files.length) return;
    event.preventDefault();
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
    input.scrollIntoView({ block: "center" });
  });
})();
