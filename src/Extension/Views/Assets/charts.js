// Draws each element that carries a figure, whenever it joins the page. Outputs therefore need no script of their own,
// and do not care whether they are rendered before this library or after it.
(function () {
  if (window.gofCharts) return;
  window.gofCharts = true;

  var config = { displayModeBar: "hover", displaylogo: false, typesetMath: false, modeBarButtonsToRemove: ["select2d", "lasso2d", "autoScale2d"] };
  var drawn = new WeakMap();
  var timer = 0;

  // A figure writes "currentColor" for the page's text colour, which is known only here.
  function draw(element) {
    var colour = getComputedStyle(element).color;
    var figure = JSON.parse(element.dataset.figure, function (key, value) {
      return /color$/.test(key) && value === "currentColor" ? colour : value;
    });
    if (element.clientWidth < 480 && figure.layout.legend.orientation === "v") {
      Object.assign(figure.layout.legend, { orientation: "h", x: 0, y: -0.25, yanchor: "top" });
      // The legend goes below, three entries to a row, and needs that much more height.
      element.style.height = 340 + 7 * figure.data.length + "px";
    } else {
      element.style.height = "";
    }
    figure.layout.width = element.clientWidth;
    figure.layout.height = element.clientHeight;
    if (!drawn.has(element)) element.textContent = "";
    drawn.set(element, look(element));
    window.gofPlotly.react(element, figure.data, figure.layout, config);
  }

  function look(element) {
    return getComputedStyle(element).color + element.clientWidth;
  }

  function stale() {
    return Array.from(document.querySelectorAll(".gof-chart[data-figure]")).filter(function (element) {
      return element.clientWidth > 0 && drawn.get(element) !== look(element);
    });
  }

  // A few charts at a time, nearest the window first, so that a long report stays responsive.
  function drawSome() {
    timer = 0;
    var distance = function (element) { return Math.abs(element.getBoundingClientRect().top); };
    var waiting = stale().sort(function (a, b) { return distance(a) - distance(b); });
    if (waiting.length > 4) schedule();
    waiting.slice(0, 4).forEach(draw);
  }

  function schedule() {
    timer = timer || setTimeout(drawSome, 20);
  }

  // Themes switch by a class or style on the root or body, or by the system's setting.
  var observer = new MutationObserver(schedule);
  observer.observe(document.documentElement, { childList: true, subtree: true, attributeFilter: ["class", "open"] });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", schedule);
  matchMedia("print").addEventListener("change", function () { stale().forEach(draw); });
  addEventListener("resize", schedule);
  schedule();
})();
