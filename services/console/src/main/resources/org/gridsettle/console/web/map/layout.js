// Case files give no coordinates, so buses are placed to make distances on the page follow hops in the grid.
// The layout minimises stress, the error in those distances, by stochastic gradient descent. Distances are taken only to
// nearby buses and to a few landmark buses (pivots), so the work is linear in the buses. The same grid always gets the same picture.

const PIVOTS = 50;
const ROUNDS = 40;

/** `links` are pairs of indices. Gives x and y, longest side along x. */
export function layout(size, links) {
  const neighbours = Array.from({ length: size }, () => new Set());
  for (const [a, b] of links.filter(([one, other]) => one !== other)) {
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const pivots = choosePivots(neighbours);
  const x = Float64Array.from(neighbours, random);
  const y = Float64Array.from(neighbours, random);
  const near = nearPairs(neighbours);
  const widest = pivots[0].hops.reduce((most, hops) => Math.max(most, hops), 1);
  // A pivot stands in for the buses around it, and is weighted accordingly.
  const pivotWeight = size / pivots.length / 2;

  const pull = (a, b, hops, strength, both) => {
    const dx = x[a] - x[b];
    const dy = y[a] - y[b];
    const distance = Math.sqrt(dx * dx + dy * dy) || 1e-6;
    const share = (Math.min(1, strength / (hops * hops)) * (distance - hops)) / distance / 2;
    x[a] -= share * dx;
    y[a] -= share * dy;
    if (both) {
      x[b] += share * dx;
      y[b] += share * dy;
    }
  };
  for (let round = 0; round < ROUNDS; round++) {
    const rate = widest ** 2 * (0.02 / widest ** 2) ** (round / (ROUNDS - 1));
    for (let turn = 0; turn < pivots.length; turn++) {
      const { bus: pivot, hops } = pivots[Math.floor(random() * pivots.length)];
      for (let bus = 0; bus < size; bus++) {
        if (bus !== pivot) pull(bus, pivot, hops[bus], rate * Math.min(pivotWeight, hops[bus]) * 2, false);
      }
    }
    for (const [a, b, hops] of near) pull(a, b, hops, rate * 2, true);
  }
  return levelled(x, y);
}

/** Each pivot is the bus farthest from those before it. */
function choosePivots(neighbours) {
  const nearest = new Float64Array(neighbours.length).fill(Infinity);
  const pivots = [];
  for (let bus = 0; pivots.length < Math.min(PIVOTS, neighbours.length); ) {
    const hops = hopsFrom(bus, neighbours);
    pivots.push({ bus, hops });
    hops.forEach((count, other) => (nearest[other] = Math.min(nearest[other], count)));
    bus = nearest.reduce((best, count, other) => (count > nearest[best] ? other : best), 0);
  }
  // Buses of other islands have no distance in hops, and get one that puts them near the edge of the map.
  const edge = pivots.reduce((most, { hops }) => hops.reduce((a, b) => (b < Infinity ? Math.max(a, b) : a), most), 0);
  return pivots.map(({ bus, hops }) => ({ bus, hops: hops.map((count) => (count < Infinity ? count : edge / 2 + 2)) }));
}

function hopsFrom(source, neighbours) {
  const hops = new Float64Array(neighbours.length).fill(Infinity);
  hops[source] = 0;
  const queue = [source];
  for (const bus of queue) {
    for (const next of neighbours[bus]) {
      if (hops[next] === Infinity) {
        hops[next] = hops[bus] + 1;
        queue.push(next);
      }
    }
  }
  return hops;
}

/** The nearby pairs: the ends of each branch, and a few neighbours of the same bus, which keeps those apart. */
function nearPairs(neighbours) {
  return neighbours.flatMap((set, bus) => {
    const around = [...set];
    return around.flatMap((one, index) => [
      ...(bus < one ? [[bus, one, 1]] : []),
      ...around.slice(index + 1, index + 5).filter((other) => !neighbours[one].has(other)).map((other) => [one, other, 2]),
    ]);
  });
}

function levelled(x, y) {
  const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
  const [cx, cy] = [mean(x), mean(y)];
  const angle = Math.atan2(2 * mean(x.map((v, i) => (v - cx) * (y[i] - cy))), mean(x.map((v, i) => (v - cx) ** 2 - (y[i] - cy) ** 2))) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: x.map((v, i) => v * cos + y[i] * sin), y: y.map((v, i) => v * cos - x[i] * sin) };
}
