// Sends a list of supplies as soon as its files are chosen.
(() => {
  const form = document.getElementById("supplies");
  const status = document.getElementById("upload-status");

  form.addEventListener("change", () => {
    if (!form.checkValidity()) return;
    status.textContent = status.dataset.loading;
    form.submit();
  });

  // After Back, choosing the same file again would otherwise change nothing.
  addEventListener("pageshow", () => {
    form.reset();
    status.textContent = "";
  });
})();
