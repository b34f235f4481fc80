// The formulas, tables and text of the page that reach past the column, or past a box that clips
// them. Only blocks of code and the graph may scroll sideways.
(() => {
  const article = document.querySelector("article");
  const found = [];
  const check = (box, parent, what) => {
    let edge = Math.min(innerWidth, article.getBoundingClientRect().right + 1);
    for (let each = parent; each !== article; each = each.parentElement) {
      if (getComputedStyle(each).overflowX !== "visible") {
        edge = Math.min(edge, each.getBoundingClientRect().right + 1);
      }
    }
    if (box.width && (box.right > edge || box.left < 0)) found.push(what.slice(0, 80));
  };
  for (const part of article.querySelectorAll("mjx-math > *, table, img, #slider svg")) {
    const what = (part.closest("mjx-container") ?? part).textContent || part.outerHTML;
    check(part.getBoundingClientRect(), part.parentElement, what);
  }
  const checkText = (parent) => {
    for (const child of parent.childNodes) {
      if (child.nodeType === Node.TEXT_NODE && child.data.trim()) {
        const range = document.createRange();
        range.selectNode(child);
        check(range.getBoundingClientRect(), parent, child.data);
      } else if (!child.matches?.("pre, .graph, .math, .headerlink")) {
        checkText(child);
      }
    }
  };
  checkText(article);
  const page = document.documentElement;
  if (page.scrollWidth > page.clientWidth) found.push("the page scrolls sideways");
  return [...new Set(found)];
})()
