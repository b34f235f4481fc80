// The paper's definitions for quadratic costs: a template for your own implementation.
//
//     convex-profit verify -- node node_implementation.js
//
// It has no dependencies. `opt` and `offline` enumerate the feasible sets, and suit a dozen items.
// The other operations handle thousands.

const TIE = 1e-11; // A surplus within this share of the value is rounding error.
const LINE_2_FACTOR = 12; // Any other number is a variant of the paper's algorithm.

const sum = (xs) => xs.reduce((a, b) => a + b, 0);
const dot = (xs, ys) => xs.reduce((total, x, i) => total + x * ys[i], 0);
const best = (xs, key) => xs.reduce((a, b) => (key(b) > key(a) ? b : a));
const ids = (items) => items.map((item) => item.id);
const surplus = (item, prices) => item.value - dot(prices, item.size);
const weightless = (item) => item.size.every((s) => s === 0);

// g(z) = b·z + z·Qz. Along one resource, gᵢ*(λ) = (λ − bᵢ)² / 4Qᵢᵢ.
class Quadratic {
  constructor({ resources, monomials }) {
    this.d = resources.length;
    this.b = resources.map(() => 0);
    this.Q = resources.map(() => resources.map(() => 0));
    for (const { coefficient, powers } of monomials) {
      const [i, j] = powers.flatMap((p, k) => Array(p).fill(k));
      if (j === undefined) this.b[i] += coefficient;
      else for (const [r, c] of [[i, j], [j, i]]) this.Q[r][c] += coefficient / 2;
    }
    this.rise = this.Q.map((row, i) => 2 * Math.sqrt(row[i]));
  }
  bend = (z) => dot(z, this.Q.map((row) => dot(row, z)));
  at = (z) => dot(this.b, z) + this.bend(z);
  gradient = (z) => this.Q.map((row, i) => this.b[i] + 2 * dot(row, z));
  marginal = (i, t) => this.b[i] * t + this.Q[i][i] * t * t;
  load = (items) => this.b.map((_, i) => sum(items.map((item) => item.size[i])));
  profit = (items) => sum(items.map((item) => item.value)) - this.at(this.load(items));
  // The curve is a ray. A point of it is given by its height, the square root of its level.
  curve = (height) => this.b.map((b, i) => b + this.rise[i] * height);
  threshold = (item) => surplus(item, this.b) / dot(this.rise, item.size);
}

// Returns a maker of empty sets. A set is a function that adds an item if it fits, and says if it did.
function matroid(constraint) {
  switch (constraint?.type) {
    case undefined:
      return () => () => true;
    case "uniform":
      return (room = constraint.rank) => () => room-- > 0;
    case "partition":
    case "laminar": {
      const groupsOf = new Map();
      constraint.groups.forEach((group, k) =>
        group.items.forEach((id) => groupsOf.set(id, [...(groupsOf.get(id) ?? []), k])),
      );
      return () => {
        const room = constraint.groups.map((group) => group.capacity);
        return ({ id }) => {
          const groups = groupsOf.get(id) ?? [];
          const fits = groups.every((k) => room[k] > 0);
          if (fits) groups.forEach((k) => room[k]--);
          return fits;
        };
      };
    }
    case "graphic":
      return () => {
        const parent = new Map();
        const root = (v) => (parent.has(v) ? parent.set(v, root(parent.get(v))).get(v) : v);
        return ({ id }) => {
          const [u, v] = constraint.edges[id].map(root);
          if (u !== v) parent.set(u, v);
          return u !== v;
        };
      };
  }
}

const feasibleSets = (items, empty) =>
  items.reduce(
    (sets, item) => [...sets, ...sets.map((s) => [...s, item]).filter((s) => s.every(empty()))],
    [[]],
  );

// The feasible set of the largest weight, by greedy.
const heaviest = (items, empty, weight) =>
  items
    .map((item) => ({ item, weight: weight(item) }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ item }) => item)
    .filter(empty());

// Mix a few feasible sets, and add the one with the most surplus at the mixture's prices.
// With a target, stop as soon as it is clear on which side of it FOPT lies.
function fopt(g, items, empty, target = NaN) {
  let points = [{ value: 0, size: g.load([]), weight: 1 }];
  for (;;) {
    const z = mixedLoad(g, points);
    const profit = sum(points.map((point) => point.weight * point.value)) - g.at(z);
    const prices = g.gradient(z);
    const set = heaviest(items, empty, (item) => surplus(item, prices));
    const next = { value: sum(set.map((item) => item.value)), size: g.load(set), weight: 0 };
    // No mixture is better by more than this.
    const gap = surplus(next, prices) - sum(points.map((p) => p.weight * surplus(p, prices)));
    if (gap <= 1e-10 * Math.max(1, profit) || profit >= target || profit + gap < target) return profit;
    points = remixed(g, [...points, next], gap / 4);
  }
}

const mixedLoad = (g, points) => g.b.map((_, i) => sum(points.map((p) => p.weight * p.size[i])));

// Move weight from the worst set in use to the best, until they differ by no more than the slack.
function remixed(g, points, slack) {
  for (;;) {
    const prices = g.gradient(mixedLoad(g, points));
    points.forEach((point) => (point.surplus = surplus(point, prices)));
    const used = points.filter((point) => point.weight > 0);
    const [to, from] = [best(points, (p) => p.surplus), best(used, (p) => -p.surplus)];
    const gap = to.surplus - from.surplus;
    if (gap <= slack) return used;
    const step = Math.min(from.weight, gap / 2 / g.bend(to.size.map((s, i) => s - from.size[i])));
    to.weight += step;
    from.weight -= step;
  }
}

// The first of these heights, from high to low, at which a test holds that then keeps holding.
function firstHeight(heights, holds) {
  const sorted = [...heights].sort((a, b) => b - a);
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(sorted[middle])) high = middle;
    else low = middle + 1;
  }
  return sorted[low];
}

const thresholds = (g, items) => items.map((e) => (weightless(e) ? Infinity : g.threshold(e)));

// Down the curve more items pass. λ* is where the prices stop covering their gradient.
function classifier(g, items, empty) {
  const ends = thresholds(g, items);
  const covering = (passes) => {
    const open = items.filter((_, k) => passes(ends[k]));
    const peak = (row) => dot(row, g.load(heaviest(open, empty, (e) => dot(row, e.size))));
    return Math.max(...g.Q.map((row, i) => (2 * peak(row)) / g.rise[i]));
  };
  const heights = [0, ...ends.filter((end) => 0 < end && end < Infinity)];
  const height = firstHeight(heights, (h) => covering((end) => end >= h) >= h);
  return g.curve(Math.max(height, covering((end) => end > height)));
}

function learn(g, sample, empty) {
  const target = fopt(g, sample, empty) / (LINE_2_FACTOR * g.d);
  const ends = thresholds(g, sample);
  const reaches = (h) => fopt(g, sample.filter((_, k) => ends[k] >= h), empty, target) >= target;
  return reaches(Infinity) ? null : g.curve(firstHeight(ends, reaches));
}

// Math.random takes no seed, so the coins are the bits of a hash.
function binomial(n, seed) {
  const hash = (k) => require("node:crypto").createHash("sha256").update(`${seed} ${k}`).digest();
  return sum(Array.from({ length: n }, (_, k) => hash(k)[0] & 1));
}

let run;

const operations = {
  profit: (g, { items }) => ({ value: g.profit(items) }),
  gradient: (g, { load }) => ({ prices: g.gradient(load) }),
  conjugate(g, { prices }) {
    const z = g.b.map(() => 0); // Coordinate ascent, held to z ≥ 0.
    for (let i = 0; i < 200 * g.d; i++) {
      const k = i % g.d;
      z[k] = Math.max(0, z[k] + (prices[k] - g.gradient(z)[k]) / (2 * g.Q[k][k]));
    }
    return { value: dot(prices, z) - g.at(z) };
  },
  curve: (g, { level }) => ({ prices: g.curve(Math.sqrt(level)) }),
  picked: (g, { items, prices, strict }) => ({
    items: ids(items.filter((e) => (strict ? surplus(e, prices) > 0 : surplus(e, prices) >= 0))),
  }),
  opt: (g, { items, constraint }) => ({
    items: ids(best(feasibleSets(items, matroid(constraint)), g.profit)),
  }),
  fopt: (g, { items, constraint }) => ({ value: fopt(g, items, matroid(constraint)) }),
  classifier: (g, { items, constraint }) => ({ prices: classifier(g, items, matroid(constraint)) }),
  offline(g, { items, constraint }) {
    const empty = matroid(constraint);
    const prices = classifier(g, items, empty);
    const open = items.filter((e) => surplus(e, prices) > TIE * e.value);
    const singles = items.filter((e) => surplus(e, prices) >= -TIE * e.value).map((e) => [e]);
    const sets = [...feasibleSets(open, empty), ...singles.filter((s) => s.every(empty()))];
    return { items: ids(best(sets, g.profit)) };
  },
  truncated_profit(g, { items, prices }) {
    const costs = g.load(items).map((z, i) => {
      const bend = Math.min(z, (prices[i] - g.b[i]) / (2 * g.Q[i][i]));
      return g.marginal(i, bend) + prices[i] * (z - bend);
    });
    return { value: sum(items.map((item) => item.value)) - sum(costs) };
  },
  separable_cost: (g, { load }) => ({ value: sum(load.map((z, i) => g.marginal(i, g.d * z))) / g.d }),
  learn: (g, { items, constraint }) => ({ prices: learn(g, items, matroid(constraint)) }),
  run(g, { constraint, items, sample_size }) {
    others.start(g, { constraint, sample_size });
    return { items: ids(items.filter((item) => others.offer(g, { item }).accept)) };
  },
};

const others = {
  hello: () => ({
    protocol: 1,
    name: "Node.js example",
    ops: [...Object.keys(operations), "online"],
    costs: ["quadratic"],
    constraints: ["none", "uniform", "partition", "laminar", "graphic"],
    tolerance: 1e-9,
    inner: "first-fit", // Remove this if `offer` gets a secretary algorithm.
    line_2_factor: LINE_2_FACTOR,
    max_items: 2000, // Remove these two to get small cases only.
    max_resources: 16,
  }),
  start(g, { constraint, n, seed, sample_size }) {
    const [empty, size] = [matroid(constraint), sample_size ?? binomial(n, seed)];
    run = { g, empty, size, sample: [], mu: null, load: g.load([]), add: empty() };
    return { sample_size: size };
  },
  offer(_, { item }) {
    const { g, empty, size, sample } = run;
    if (sample.length < size) {
      if (sample.push(item) === size) run.mu = learn(g, sample, empty);
      return { accept: false };
    }
    const passes = run.mu ? surplus(item, run.mu) > 0 : weightless(item) && item.value > 0;
    const load = run.load.map((z, i) => z + item.size[i]);
    // Under a constraint this takes whatever fits. Put a secretary algorithm here.
    const accept = passes && item.value >= g.at(load) - g.at(run.load) && run.add(item);
    if (accept) run.load = load;
    return { accept };
  },
};

require("node:readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const request = JSON.parse(line);
    const operation = operations[request.op] ?? others[request.op];
    console.log(JSON.stringify(operation(request.cost && new Quadratic(request.cost), request)));
  });
