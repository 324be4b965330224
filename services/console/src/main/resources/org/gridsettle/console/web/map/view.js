// The grid as a picture that can be clicked, dragged, zoomed and walked with the arrow keys.
import { number } from '../format.js';
import { layout } from './layout.js';

const MARGIN = 26;
const MAX_ZOOM = 60;
const LABELLED_RADIUS = 8.5;
const DRAG_PIXELS = 4;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function svg(tag, parent, attributes = {}) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  parent.append(set(element, attributes));
  return element;
}

function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

function normalised(values) {
  const low = values.reduce((a, b) => Math.min(a, b));
  const span = values.reduce((a, b) => Math.max(a, b)) - low;
  return values.map((value) => (span > 1e-6 ? (value - low) / span : 0.5));
}

export class MapView {
  zoom = 1;
  centre = { x: 0.5, y: 0.5 };

  constructor(host, { buses, branches }) {
    this.buses = buses;
    this.indexOf = new Map(buses.map((bus, index) => [bus, index]));
    this.branches = branches;
    const { x, y } = layout(buses.length, branches.map((branch) => this.endsOf(branch)));
    [this.x, this.y] = [normalised(x), normalised(y)];
    this.root = svg('svg', host, { tabindex: 0, role: 'application', 'aria-label': 'Price map. Arrow keys move between buses; plus and minus zoom.' });
    this.lines = svg('path', this.root, { class: 'line' });
    this.outages = svg('path', this.root, { class: 'line out' });
    const dots = svg('g', this.root);
    this.dots = buses.map((bus) => svg('circle', dots, { class: 'bus', 'data-bus': bus }));
    this.congested = svg('path', this.root, { class: 'line congested' });
    this.labels = svg('g', this.root, { 'aria-hidden': true });
    this.ring = svg('circle', this.root, { class: 'ring' });
    this.tip = host.appendChild(Object.assign(document.createElement('div'), { className: 'tip', hidden: true }));
    this.listen();
    new ResizeObserver(() => this.place()).observe(host);
  }

  endsOf = (branch) => [this.indexOf.get(branch.from_bus), this.indexOf.get(branch.to_bus)];

  /** `state` is { prices: Map by bus, scale, constraints, selected, select(bus) }. */
  show(state) {
    const moved = state.selected !== this.state?.selected;
    this.state = state;
    this.buses.forEach((bus, index) => {
      const price = state.prices.get(bus);
      this.dots[index].style.fill = price === undefined ? 'var(--line)' : state.scale.colour(price);
    });
    const index = this.indexOf.get(state.selected);
    if (moved && index !== undefined && this.screen && !this.isVisible(index)) this.lookAt(index);
    if (moved || !this.screen) this.place();
    else this.mark();
  }

  zoomBy(factor, about) {
    const zoom = Math.min(MAX_ZOOM, Math.max(1, this.zoom * factor));
    const index = this.indexOf.get(this.state.selected);
    if (about) this.pan(about.x * (1 - this.zoom / zoom), about.y * (1 - this.zoom / zoom));
    else if (index !== undefined) this.lookAt(index);
    this.zoom = zoom;
    this.place();
  }

  lookAt(index) {
    this.centre = { x: this.x[index], y: this.y[index] };
  }

  pan(dx, dy) {
    this.centre.x += dx / (this.zoom * (this.width - 2 * MARGIN));
    this.centre.y += dy / (this.zoom * (this.height - 2 * MARGIN));
  }

  isVisible(index) {
    const [x, y] = this.screen[index];
    return x > 0 && x < this.width && y > 0 && y < this.height;
  }

  place() {
    ({ width: this.width, height: this.height } = this.root.getBoundingClientRect());
    const half = 0.5 / this.zoom;
    for (const axis of ['x', 'y']) this.centre[axis] = Math.min(1 - half, Math.max(half, this.centre[axis]));
    const along = (value, centre, size) => size / 2 + (value - centre) * this.zoom * (size - 2 * MARGIN);
    this.screen = this.buses.map((_, i) => [along(this.x[i], this.centre.x, this.width), along(this.y[i], this.centre.y, this.height)]);
    this.radius = Math.max(2, Math.min(14, 0.15 * this.zoom * Math.sqrt((this.width * this.height) / this.buses.length)));
    this.root.classList.toggle('zoomed', this.zoom > 1);
    this.root.classList.toggle('dense', this.radius < 6);
    this.screen.forEach(([cx, cy], index) => set(this.dots[index], { cx, cy, r: this.radius }));
    this.mark();
  }

  mark() {
    this.labels.replaceChildren();
    this.buses.forEach((bus, index) => {
      if (this.radius < LABELLED_RADIUS || !this.isVisible(index)) return;
      const [x, y] = this.screen[index];
      svg('text', this.labels, { x, y, fill: this.state.scale.isDark(this.state.prices.get(bus)) ? '#fff' : '#101820' }).textContent = bus;
    });
    const inState = (state) => this.state.constraints.filter((constraint) => constraint.state === state);
    const out = new Set(inState('out_of_service').map(({ branch }) => branch));
    set(this.lines, { d: this.pathOf(this.branches.filter(({ branch }) => !out.has(branch))) });
    set(this.outages, { d: this.pathOf(inState('out_of_service')) });
    set(this.congested, { d: this.pathOf(inState('congested'), this.radius >= 6 ? this.radius + 2 : 0) });
    const [cx, cy] = this.screen[this.indexOf.get(this.state.selected)] ?? [-99, -99];
    set(this.ring, { cx, cy, r: this.radius + 4 });
  }

  pathOf(branches, inset = 0) {
    return branches.map((branch) => {
      const [from, to] = this.endsOf(branch).map((index) => this.screen[index]);
      if (!from || !to) return '';
      const share = Math.min(0.45, inset / (Math.hypot(to[0] - from[0], to[1] - from[1]) || 1));
      const at = (part) => from.map((value, axis) => (value + part * (to[axis] - value)).toFixed(1));
      return `M${at(share)}L${at(1 - share)}`;
    }).join('');
  }

  /** The bus for which the given function is smallest, if it is finite for any. */
  best(costOf) {
    const costs = this.screen.map(([x, y]) => costOf(x, y));
    const index = costs.reduce((least, cost, other) => (cost < costs[least] ? other : least), 0);
    return costs[index] < Infinity ? this.buses[index] : undefined;
  }

  pointer({ clientX, clientY }) {
    const box = this.root.getBoundingClientRect();
    return { x: clientX - box.left, y: clientY - box.top };
  }

  busAt(event) {
    const pointer = this.pointer(event);
    return this.best((x, y) => {
      const distance = Math.hypot(x - pointer.x, y - pointer.y);
      return distance < this.radius + 10 ? distance : Infinity;
    });
  }

  walk([dx, dy]) {
    const from = this.screen[this.indexOf.get(this.state.selected)];
    const bus = this.best((x, y) => {
      if (!from) return Math.hypot(x - this.width / 2, y - this.height / 2);
      const ahead = (x - from[0]) * dx + (y - from[1]) * dy;
      return ahead > 0 ? ahead + 2 * Math.abs((x - from[0]) * dy + (y - from[1]) * dx) : Infinity;
    });
    if (bus !== undefined) this.state.select(bus);
  }

  hover(event) {
    const bus = this.busAt(event);
    this.tip.hidden = bus === undefined;
    if (bus === undefined) return;
    const [x, y] = this.screen[this.indexOf.get(bus)];
    this.tip.textContent = `Bus ${bus}: ${number(this.state.prices.get(bus))}`;
    Object.assign(this.tip.style, { left: `${Math.min(this.width - 60, Math.max(60, x))}px`, top: `${y - this.radius - 6}px` });
  }

  listen() {
    let press = null;
    this.root.onpointerdown = (event) => (press = { last: this.pointer(event), dragged: false });
    this.root.onpointerleave = () => (this.tip.hidden = true);
    this.root.onpointermove = (event) => {
      if (!press || !event.buttons) return this.hover(event);
      const now = this.pointer(event);
      if (!press.dragged && Math.hypot(now.x - press.last.x, now.y - press.last.y) < DRAG_PIXELS) return;
      this.tip.hidden = true;
      this.pan(press.last.x - now.x, press.last.y - now.y);
      press = { last: now, dragged: true };
      this.place();
    };
    this.root.onclick = (event) => press?.dragged || this.state.select(this.busAt(event));
    // A plain wheel scrolls the page. A pinch on a touchpad arrives with the control key.
    this.root.onwheel = (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const { x, y } = this.pointer(event);
      this.zoomBy(event.deltaY < 0 ? 1.25 : 0.8, { x: x - this.width / 2, y: y - this.height / 2 });
    };
    this.root.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (ARROWS[event.key]) this.walk(ARROWS[event.key]);
      else if (['+', '=', '-'].includes(event.key)) this.zoomBy(event.key === '-' ? 1 / 1.6 : 1.6);
      else if (event.key === 'Escape') this.state.select(undefined);
      else return;
      event.preventDefault();
    };
  }
}
