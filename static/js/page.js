// Keeps the results in step with the form, and says so whenever they are not.
(() => {
  const form = document.getElementById("compare");
  const results = document.getElementById("results");
  const status = document.getElementById("status");
  const entries = () => new URLSearchParams(new FormData(form)).toString();
  let shownFor = entries();
  let sentFor, editedMeanwhile, timer, goToResults;

  function setState(state) {
    if (state) results.parentElement.dataset.state = state;
    else delete results.parentElement.dataset.state;
    results.setAttribute("aria-busy", state === "loading");
    status.firstElementChild.textContent = state ? status.dataset[state] : "";
    status.lastElementChild.hidden = !state || state === "loading";
  }

  function noteEdit() {
    const state = results.parentElement.dataset.state;
    if (results.querySelector(".figures") && (!state || state === "edited")) {
      setState(entries() === shownFor ? null : "edited");
    }
  }

  function updateSoon() {
    clearTimeout(timer);
    timer = setTimeout(() => entries() !== shownFor && htmx.trigger(form, "update"), 120);
  }

  function reveal(element) {
    for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  }

  function showFaults() {
    form.querySelectorAll(".error").forEach((error) => (error.textContent = ""));
    form.querySelectorAll("[aria-invalid]").forEach((field) => field.removeAttribute("aria-invalid"));
    return [...results.querySelectorAll("[data-fault]")].map((link) => {
      const field = document.getElementById(`id-${link.dataset.fault}`);
      document.getElementById(`error-${link.dataset.fault}`).textContent = link.nextElementSibling.textContent;
      field.setAttribute("aria-invalid", "true");
      reveal(field);
      return field;
    });
  }

  document.addEventListener("input", (event) => event.target.form === form && noteEdit());
  document.addEventListener("change", ({ target }) => {
    // An offer or a guess is several fields, which wait for their own button.
    if (target.form === form && results.querySelector(".figures, .faults") && !target.closest(".later")) updateSoon();
  });

  document.addEventListener("submit", (event) => {
    const name = event.target.dataset.sets;
    if (event.target === form) {
      clearTimeout(timer);
      goToResults = !results.contains(document.activeElement);
    } else if (name) {
      event.preventDefault();
      form.elements[name].value = event.target.elements[name].value;
      htmx.trigger(form, "update");
    }
  }, true);

  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a");
    if (link?.dataset.language) {
      const address = new URL(location);
      if (entries() !== shownFor) address.search = entries();
      address.searchParams.set("lang", link.dataset.language);
      link.href = address;
    } else if (link?.dataset.copy && navigator.clipboard) {
      event.preventDefault();
      try {
        await navigator.clipboard.writeText(link.href);
        link.textContent = link.dataset.copy;
      } catch {
        location.assign(link.href);
      }
    } else if (link?.getAttribute("href").match(/^#(id|current|quotes)-/)) {
      event.preventDefault();
      const target = document.getElementById(link.hash.slice(1));
      reveal(target);
      (target.querySelector("input, select") ?? target).focus();
    }
  });

  form.addEventListener("htmx:beforeRequest", ({ target }) => {
    if (target !== form) return;
    sentFor = entries();
    setState("loading");
  });

  for (const failure of ["htmx:sendError", "htmx:timeout", "htmx:responseError"]) {
    form.addEventListener(failure, ({ target }) => {
      if (target !== form) return;
      shownFor = null;
      setState("failed");
      status.scrollIntoView({ block: "nearest" });
    });
  }

  results.addEventListener("htmx:beforeSwap", ({ detail }) => {
    if (!detail.shouldSwap) return;
    editedMeanwhile = entries() !== sentFor;
    if (editedMeanwhile && results.querySelector(".figures")) {
      // The reader changed something meanwhile, perhaps a control that the swap would replace.
      detail.shouldSwap = false;
      setState("edited");
      if (!document.activeElement.matches("input:not([type]), textarea")) updateSoon();
      return;
    }
    detail.serverResponse = reopen(detail.serverResponse);
  });

  // Done before the swap, since htmx can give the focus back only to a control that is visible.
  function reopen(html) {
    const draft = Object.assign(document.createElement("template"), { innerHTML: html });
    results.querySelectorAll("details[open]").forEach(({ id }) => draft.content.getElementById(id)?.setAttribute("open", ""));
    return draft.innerHTML;
  }

  results.addEventListener("htmx:afterSwap", ({ target }) => {
    if (target !== results) return;
    shownFor = editedMeanwhile ? null : entries();
    setState(null);
    noteEdit();
    const [firstFault] = showFaults();
    document.dispatchEvent(new Event("results:shown"));
    if (goToResults && firstFault) firstFault.focus();
    else if (goToResults) {
      results.focus({ preventScroll: true });
      results.scrollIntoView();
    }
    goToResults = false;
  });
})();
