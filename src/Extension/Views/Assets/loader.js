(function () {
  if (window.gofCharts || document.getElementById("gof-library")) return;
  var lab = document.getElementById("jupyter-config-data");
  var base = lab ? JSON.parse(lab.textContent).baseUrl : document.body.dataset.baseUrl;
  if (!base) return;
  var script = document.createElement("script");
  script.id = "gof-library";
  script.src = base + "kernelspecs/gofnotebooks-csharp/charts.js";
  document.head.appendChild(script);
})();
