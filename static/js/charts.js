// Draws each chart once it can be seen. plotly.js is large, so it loads only then.
(() => {
  const source = document.currentScript.dataset.plotly;
  const A4_TEXT_WIDTH = 670;
  const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };
  const drawn = new Set();
  let loading;

  function loadPlotly() {
    loading ??= new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: source, onload: resolve });
      script.onerror = () => {
        loading = null;
        reject();
      };
      document.head.append(script);
    });
    return loading;
  }

  async function draw(plot) {
    try {
      await loadPlotly();
    } catch {
      plot.textContent = plot.dataset.failed;
      return;
    }
    if (!plot.isConnected || drawn.has(plot)) return;
    drawn.add(plot);
    const { data, layout } = JSON.parse(plot.nextElementSibling.textContent);
    plot.textContent = "";
    await Plotly.newPlot(plot, data, { ...layout, width: plot.clientWidth }, CONFIG);
    plot.dataset.drawn = "";
  }

  function fit(plot, width = plot.clientWidth) {
    if (width && width !== plot.layout.width) Plotly.relayout(plot, { width });
  }

  // A plot gets a width when its fold opens, and a new one when the window changes.
  const sizes = new ResizeObserver((entries) => {
    for (const { target: plot } of entries) {
      if (drawn.has(plot)) {
        if (!matchMedia("print").matches) requestAnimationFrame(() => drawn.has(plot) && fit(plot));
      } else if (plot.clientWidth && !plot.closest("details:not([open])")) draw(plot);
    }
  });

  function refresh() {
    for (const plot of drawn) {
      if (plot.isConnected) continue;
      drawn.delete(plot);
      Plotly.purge(plot);
    }
    sizes.disconnect();
    const plots = [...document.querySelectorAll(".plot")];
    plots.forEach((plot) => sizes.observe(plot));
    return plots;
  }

  const plots = refresh();
  if (document.querySelector(".report")) window.chartsDrawn = Promise.all(plots.map(draw));
  document.addEventListener("htmx:afterSwap", refresh);
  document.addEventListener("toggle", refresh, true);
  addEventListener("beforeprint", () => drawn.forEach((plot) => fit(plot, A4_TEXT_WIDTH)));
  addEventListener("afterprint", () => drawn.forEach((plot) => fit(plot)));
})();
