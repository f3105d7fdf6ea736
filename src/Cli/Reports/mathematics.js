// Turns each formula into MathML, which the browser typesets. One that cannot be read is shown as it was written.
document.querySelectorAll(".math").forEach(function (element) {
  var tex = element.textContent;
  var displayMode = element.hasAttribute("data-display");
  element.innerHTML = temml.renderToString(tex, { displayMode: displayMode, throwOnError: false });
});
