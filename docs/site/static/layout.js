// Keeps formulas and tables within the page, and opens every fold for print.

// MathJax 3 never breaks a formula. As TeX does, allow a break after an operator or a comma.
function allowBreaks() {
  for (const formula of document.querySelectorAll("mjx-math:not(.breakable)")) {
    const short = formula.childElementCount < 10 && !formula.hasAttribute("display");
    if (short) continue;
    formula.classList.add("breakable");
    for (const sign of formula.querySelectorAll(":scope > mjx-mo")) {
      const operator = Number(sign.getAttribute("space")) >= 3;
      if (operator || sign.querySelector(".mjx-c2C")) sign.after(document.createElement("mjx-break"));
    }
  }
}

// A full stop after a formula must not start the next line.
function attachPunctuation() {
  for (const formula of document.querySelectorAll("span.math")) {
    const next = formula.nextSibling;
    const marks = next?.nodeType === Node.TEXT_NODE && next.data.match(/^[.,;:)]+/)?.[0];
    if (!marks) continue;
    next.deleteData(0, marks.length);
    formula.append(marks);
  }
}

// A table that is too wide becomes a list of its rows, with each cell under its column's heading.
function stackWideTables() {
  for (const table of document.querySelectorAll(".table-wrapper > table")) {
    table.classList.remove("stacked");
    if (table.parentElement.scrollWidth <= table.parentElement.clientWidth) continue;
    table.classList.add("stacked");
    if (table.querySelector(".column")) continue;
    for (const cell of table.querySelectorAll("td")) {
      const label = Object.assign(document.createElement("span"), { className: "column" });
      label.innerHTML = table.rows[0].cells[cell.cellIndex].firstElementChild?.innerHTML ?? "";
      cell.classList.toggle("blank", !cell.textContent.trim());
      cell.prepend(label);
    }
  }
}

function fitToWidth() {
  allowBreaks();
  attachPunctuation();
  stackWideTables();
}

const laidOut = new Promise((resolve) => addEventListener("load", resolve))
  .then(() => window.MathJax?.startup?.promise)
  .then(() => document.fonts.ready)
  .then(() => {
    fitToWidth();
    // Setting the formulas has moved the anchor.
    const reloaded = performance.getEntriesByType("navigation")[0]?.type !== "navigate";
    if (!reloaded) document.querySelector(":target")?.scrollIntoView();
    addEventListener("resize", stackWideTables);
    addEventListener("toggle", stackWideTables, true);
  });

{
  let opened = [];
  addEventListener("beforeprint", () => {
    opened = [...document.querySelectorAll("article details:not([open])")];
    for (const fold of opened) fold.open = true;
  });
  addEventListener("afterprint", () => {
    for (const fold of opened) fold.open = false;
  });
}
