// Links and buttons that do more with a script: language, the way back, share, print, and a folded field.
(() => {
  // The masthead outlives every update, so its links are made from the address as it is when they are followed.
  function inLanguage(link) {
    const address = new URL(location.href);
    address.hash = "";
    address.searchParams.set("lang", link.dataset.language);
    link.href = address;
  }

  function withWayBack(link) {
    const here = new URL(location.href);
    if (here.pathname === link.pathname) return;
    here.searchParams.delete("lang");
    link.search = here.search ? new URLSearchParams({ back: here.pathname + here.search }) : "";
  }

  async function share(link) {
    const field = document.getElementById("shared-link");
    try {
      await navigator.clipboard.writeText(field.value);
      link.textContent = link.dataset.copy;
    } catch {
      field.closest("[hidden]")?.removeAttribute("hidden");
      field.focus();
      field.select();
    }
  }

  // What was typed for the page is sent first, and the page that comes back prints itself.
  async function printPage() {
    const form = document.querySelector("[data-before-print]");
    if (form && [...form.querySelectorAll("input")].some((field) => field.value !== field.defaultValue)) {
      form.action += "#print";
      form.submit();
      return;
    }
    await window.chartsDrawn;
    print();
  }

  function reveal(field) {
    for (let fold = field.closest("details"); fold; fold = fold.parentElement.closest("details")) {
      fold.open = true;
    }
    (field.querySelector("input") ?? field).focus();
  }

  document.addEventListener("click", async (event) => {
    const control = event.target.closest("a, button");
    if (!control) return;
    if ("language" in control.dataset) {
      inLanguage(control);
    } else if ("comesBack" in control.dataset) {
      withWayBack(control);
    } else if ("copy" in control.dataset) {
      event.preventDefault();
      share(control);
    } else if ("reveal" in control.dataset) {
      event.preventDefault();
      reveal(document.getElementById(control.hash.slice(1)));
    } else if ("print" in control.dataset) {
      printPage();
    }
  });

  if (location.hash === "#print") {
    history.replaceState(history.state, "", location.pathname + location.search);
    addEventListener("load", printPage);
  }

  const linked = location.hash.startsWith("#id-") && document.getElementById(location.hash.slice(1));
  if (linked) reveal(linked);
})();
