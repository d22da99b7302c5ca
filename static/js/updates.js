// Replaces the page's content in place, and never lets old figures look current meanwhile.
(() => {
  const main = document.getElementById("results");
  const status = document.getElementById("status");
  const [message, retry] = status.children;
  let asker; // the link or form that asked for the update
  let staysInPlace;

  function setState(state) {
    if (state) main.dataset.state = state;
    else delete main.dataset.state;
    main.setAttribute("aria-busy", state === "loading");
    message.textContent = state ? status.dataset[state] : "";
    retry.hidden = state !== "failed";
  }

  function onUpdate(names, act) {
    for (const name of names) {
      document.addEventListener(name, ({ detail }) => detail.target === main && act(detail));
    }
  }

  onUpdate(["htmx:beforeRequest"], ({ elt }) => {
    asker = elt;
    staysInPlace = "inPlace" in elt.dataset;
    setState("loading");
  });

  onUpdate(["htmx:sendError", "htmx:timeout", "htmx:responseError"], () => setState("failed"));

  onUpdate(["htmx:afterSwap"], () => {
    setState(null);
    const fault = main.querySelector(".faults");
    if (staysInPlace && !fault) return;
    main.focus({ preventScroll: true });
    scrollTo(0, 0);
  });

  retry.addEventListener("click", () => (asker.matches("form") ? asker.requestSubmit() : asker.click()));
})();
