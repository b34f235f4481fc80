// Searches SECTIONS, which docs/site/search.py writes. A query is only ever shown as text.
{
  const SHOWN = 15;
  const EXCERPT = 200;
  const NUMBER = /(?<![\w.])[1-9a-z]\.\d+(?!\.?\d)/;
  const KINDS = /^(theorem|thm|lemma|lem|claim|fact|corollary|cor)$/;
  const FORMULA = /(\\\(.*?\\\))/;
  // A word, in which a formula counts as one letter, so that no excerpt ends inside one.
  const WORD = /(?:\\\(.*?\\\)|\S)+/g;
  const GREEK = { α: "alpha", β: "beta", δ: "delta", η: "eta", θ: "theta", λ: "lambda", μ: "mu", π: "pi", ρ: "rho", σ: "sigma", τ: "tau" };

  const plain = (text) => text.toLowerCase().replace(/[α-ω]/g, (letter) => GREEK[letter] ?? letter);

  // Finds a term at the start of a word. A number must match whole: 4.5 is not in 14.52.
  const pattern = (term) => {
    const escaped = term.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
    return new RegExp(`(?<![\\p{L}\\d])${escaped}${/\d$/.test(term) ? "(?!\\d)" : ""}`, "gu");
  };

  const count = (text, term) => plain(text).match(term)?.length ?? 0;

  // Zero unless the section has every term. A term counts most in the title, and least in code.
  const score = (section, terms) => {
    const scores = terms.map(
      (term) =>
        (count(section.title, term) ? 10 + 10 / section.title.split(/[ .]/).length : 0) +
        Math.log2(1 + count(section.text, term)) +
        (count(section.code, term) ? 0.5 : 0),
    );
    return scores.every(Boolean) ? scores.reduce((sum, each) => sum + each, 0) : 0;
  };

  const find = (query) => {
    // "Lemma4.5" and "4.5(ii)" mean 4.5, and a number finds its statement under any kind.
    const spaced = plain(query).replace(/([a-z]{3})\.?(?=\d\.\d)/, "$1 ");
    const number = spaced.match(NUMBER)?.[0];
    const words = spaced.match(/[\p{L}\d_]+(?:\.[\p{L}\d_]+)*/gu) ?? [];
    const terms = words.filter((word) => !(number && KINDS.test(word))).map(pattern);
    const rank = (section) => {
      if (number && section.number?.toLowerCase() === number) return Number.MAX_VALUE;
      return score(section, terms) + (plain(section.title) === words.join(" ") ? 10 : 0);
    };
    const ranked = SECTIONS.map((section) => ({ section, rank: rank(section) }));
    const sections = ranked.filter((each) => each.rank).sort((a, b) => b.rank - a.rank);
    return { terms, sections: sections.map((each) => each.section) };
  };

  // From a little before the first match, or from the start if the title is what matched.
  const excerpt = (section, terms) => {
    const matches = (text) => terms.some((term) => count(text, term));
    const inCode = !matches(section.title) && !matches(section.text) && matches(section.code);
    const words = (inCode ? section.code : section.text || section.code).match(WORD) ?? [];
    const start = matches(section.title) ? 0 : Math.max(0, words.findIndex(matches) - 8);
    let end = start;
    for (let length = 0; end < words.length && length < EXCERPT; end++) length += words[end].length;
    return `${start ? "… " : ""}${words.slice(start, end).join(" ")}${end < words.length ? " …" : ""}`;
  };

  const element = (tag, properties, ...children) => {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  };

  const marked = (text, terms) =>
    text.split(FORMULA).flatMap((part, k) =>
      k % 2
        ? element("span", { className: "math" }, part)
        : part.split(/( )/).map((word) => (terms.some((term) => count(word, term)) ? element("mark", {}, word) : word)),
    );

  const result = (section, terms) =>
    element(
      "li",
      {},
      element("a", { href: section.address }, ...marked(section.title, [])),
      element("small", {}, ...marked(section.page, [])),
      element("p", {}, ...marked(excerpt(section, terms), terms)),
    );

  const form = document.getElementById("search");
  const list = document.getElementById("results");

  const show = () => {
    const query = form.elements.q.value.trim();
    const { terms, sections } = find(query);
    const more = sections.length > SHOWN ? `; these are the first ${SHOWN}` : "";
    const found = sections.length === 1 ? "One section matches" : `${sections.length || "No"} sections match`;
    document.getElementById("found").textContent = query && `${found}${more}.`;
    MathJax.typesetClear([list]);
    list.replaceChildren(...sections.slice(0, SHOWN).map((section) => result(section, terms)));
    MathJax.typeset([list]);
    fitToWidth();
    history.replaceState(null, "", `?${new URLSearchParams({ q: query })}`);
  };

  form.elements.q.value = new URLSearchParams(location.search).get("q") ?? "";
  laidOut.then(() => {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      show();
    });
    show();
  });
}
