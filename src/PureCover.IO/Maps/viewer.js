// Draws a scene (see SceneJson.cs) on a canvas, with pan, zoom and tooltips. The HTML map and the playground share it.
// Users' text reaches the page only through textContent.
class Viewer {
  static MERCATOR_RADIUS = 6378137;

  // A host may set these. Each takes a place in the view's units; onPress returns a function to take over the drag.
  onPress = null;
  onClick = null;
  overlay = null;
  offersBaseMap = true;

  constructor(root) {
    root.classList.add("viewer");
    this.canvas = this.add(root, "canvas");
    this.canvas.tabIndex = 0;
    const tools = this.add(root, "div", { className: "tools" });
    const button = (textContent, title, onclick) => this.add(tools, "button", { textContent, title, onclick, type: "button" });
    button("+", "Zoom in", () => this.zoomBy(2));
    button("\u2212", "Zoom out", () => this.zoomBy(0.5));
    button("All", "Show all points", () => this.fit(this.panel.whole, 1.12));
    this.closeUp = button("Close-up", "Show the placement", () => this.fit(this.panel.closeUp, 2));
    this.panels = this.add(tools, "select", { ariaLabel: "Panel", onchange: () => this.choose(this.panels.selectedIndex) });
    this.baseMapLabel = this.add(tools, "label", { title: "Fetches tiles from openstreetmap.org" });
    this.baseMap = this.add(this.baseMapLabel, "input", { type: "checkbox", onchange: () => { this.writeLegend(); this.draw(); } });
    this.baseMapLabel.append("Base map");
    this.legend = this.add(root, "div", { className: "legend" });
    this.tip = this.add(root, "div", { className: "tip", hidden: true });
    this.tiles = new Map();
    this.listen();
    new ResizeObserver(() => this.draw()).observe(root);
  }

  add(parent, tag, properties) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  show(scene, keepView) {
    keepView &&= this.panel?.view === scene.panels[0].view;
    const index = keepView ? Math.min(this.panels.selectedIndex, scene.panels.length - 1) : 0;
    this.scene = scene;
    this.panels.replaceChildren(...scene.panels.map(panel => new Option(panel.title)));
    this.panels.hidden = scene.panels.length < 2;
    this.panels.selectedIndex = index;
    this.panel = scene.panels[index];
    if (!keepView) this.fit(this.panel.closeUp ?? this.panel.whole, this.panel.closeUp ? 3 : 1.12);
    this.choose(index, keepView);
  }

  choose(index, keepView) {
    const moved = !keepView && String(this.panel.whole) !== String(this.scene.panels[index].whole);
    this.panel = this.scene.panels[index];
    this.closeUp.hidden = !this.panel.closeUp;
    this.baseMapLabel.hidden = this.panel.view !== "mercator" || !this.offersBaseMap;
    if (moved) this.fit(this.panel.whole, 1.12);
    this.writeLegend();
    this.draw();
  }

  writeLegend() {
    const { labels, colours, note } = this.scene;
    const line = (text, colour) => {
      const row = this.add(this.legend, "div");
      if (colour) this.add(row, "i").style.background = colour;
      row.append(text);
    };
    this.legend.replaceChildren();
    this.panel.figures.forEach(figure => line(labels[figure], colours[figure + 1]));
    line("not covered; a dot's area is its weight", colours[0]);
    if (this.panel.limits.length) line("The dashed line is the region.");
    if (this.panel.zones.length) line("excluded", "#c9d1d9");
    if (this.panel.ids.some(id => typeof id === "number")) line("Near points are drawn as one.");
    if (note) line(note);
    if (this.showsTiles) this.add(this.legend, "a", { href: "https://www.openstreetmap.org/copyright", textContent: "\u00a9 OpenStreetMap contributors" });
  }

  get showsTiles() { return this.baseMap.checked && this.panel.view === "mercator"; }
  get width() { return this.canvas.clientWidth || 1; }
  get height() { return this.canvas.clientHeight || 1; }
  toPage(x, y) { return [this.width / 2 + (x - this.x) * this.zoom, this.height / 2 - (y - this.y) * this.zoom]; }
  toView(left, top) { return [this.x + (left - this.width / 2) / this.zoom, this.y - (top - this.height / 2) / this.zoom]; }

  fit([x, y, width, height], factor) {
    Object.assign(this, { x, y, zoom: Math.min(this.width / width, this.height / height) / factor });
    this.draw();
  }

  zoomBy(factor, left = this.width / 2, top = this.height / 2) {
    const [x, y] = this.toView(left, top);
    const span = this.zoom * factor * Math.max(this.panel.whole[2], this.panel.whole[3]);
    if (factor < 1 ? span < 50 : span > 1e13) return;
    Object.assign(this, { zoom: this.zoom * factor, x: x + (this.x - x) / factor, y: y + (this.y - y) / factor });
    this.draw();
  }

  panBy(right, down) {
    this.x -= right / this.zoom;
    this.y += down / this.zoom;
    this.draw();
  }

  listen() {
    const canvas = this.canvas, fingers = new Map();
    let drag = null, travel = 0;
    canvas.onpointerdown = event => {
      canvas.setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, [event.offsetX, event.offsetY]);
      travel = 0;
      drag = this.onPress?.(this.toView(event.offsetX, event.offsetY));
    };
    canvas.onpointermove = ({ pointerId, offsetX: left, offsetY: top }) => {
      const last = fingers.get(pointerId);
      if (!last) return this.showTip(left, top);
      const other = [...fingers].find(([id]) => id !== pointerId)?.[1];
      const distance = ([a, b], [c, d]) => Math.hypot(a - c, b - d);
      fingers.set(pointerId, [left, top]);
      travel += distance(last, [left, top]);
      this.tip.hidden = true;
      if (other) this.zoomBy(distance(other, [left, top]) / (distance(other, last) || 1), ...other);
      else if (drag) drag(this.toView(left, top));
      else this.panBy(left - last[0], top - last[1]);
    };
    canvas.onpointerup = canvas.onpointercancel = event => {
      if (!fingers.delete(event.pointerId) || travel > 4 || event.type !== "pointerup") return;
      this.showTip(event.offsetX, event.offsetY);
      this.onClick?.(this.toView(event.offsetX, event.offsetY));
    };
    canvas.onpointerleave = event => { this.tip.hidden ||= event.pointerType === "mouse"; };
    canvas.addEventListener("wheel", event => {
      event.preventDefault();
      this.tip.hidden = true;
      this.zoomBy(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.offsetX, event.offsetY);
    }, { passive: false });
    canvas.onkeydown = event => {
      const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
      const factor = { "+": 2, "=": 2, "-": 0.5 }[event.key];
      if (step) this.panBy(...step);
      else if (factor) this.zoomBy(factor);
      else return;
      event.preventDefault();
    };
  }

  showTip(left, top) {
    if (!this.panel) return;
    const { places, weights, owners, ids, view } = this.panel, [x, y] = this.toView(left, top);
    let hits = [], least = (12 / this.zoom) ** 2;
    for (let i = 0; i < weights.length; i++) {
      const square = (places[2 * i] - x) ** 2 + (places[2 * i + 1] - y) ** 2;
      if (square < least) [hits, least] = [[], square];
      if (square === least) hits.push(i);
    }
    this.tip.hidden = hits.length === 0;
    if (this.tip.hidden) return;
    const lines = hits.slice(0, 6).map(i => `${typeof ids[i] === "number" ? `${ids[i]} points` : ids[i]}: weight ${Viewer.amount(weights[i])}`);
    if (hits.length > 6) lines.push(`and ${hits.length - 6} more here`);
    const [u, v] = places.slice(2 * hits[0], 2 * hits[0] + 2), radius = Viewer.MERCATOR_RADIUS, degrees = 180 / Math.PI;
    if (view === "flat") lines.push(`${u}, ${v}`);
    if (view === "mercator") lines.push(`${((u / radius * degrees + 540) % 360 - 180).toFixed(5)}, ${(Math.atan(Math.sinh(v / radius)) * degrees).toFixed(5)}`);
    lines.push(owners[hits[0]] < 0 ? "not covered" : `covered by ${this.scene.labels[owners[hits[0]]]}`);
    this.tip.textContent = lines.join("\n");
    this.tip.style.left = `${Math.max(0, Math.min(left + 14, this.width - this.tip.offsetWidth))}px`;
    this.tip.style.top = `${Math.max(0, Math.min(top + 14, this.height - this.tip.offsetHeight))}px`;
  }

  static amount(value) { return value.toLocaleString("en", { maximumSignificantDigits: 12 }); }

  draw() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (this.panel) this.paint();
    });
  }

  paint() {
    const { canvas, panel, width, height } = this, pen = canvas.getContext("2d");
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.fillStyle = panel.limits.length ? "#eef1f4" : "#fbfcfd";
    pen.fillRect(0, 0, width, height);
    this.paintRings(pen, panel.limits, { fill: "#fff" });
    if (this.showsTiles) this.paintTiles(pen);
    panel.zones.forEach(zone => this.paintRings(pen, [zone], { fill: this.showsTiles ? "#66788a80" : "#c9d1d9" }));
    this.paintRings(pen, panel.limits, { stroke: "#33414e", dash: [5, 3], width: 1 });
    this.paintDots(pen);
    panel.shapes.forEach((ring, k) => {
      const colour = this.scene.colours[panel.figures[k] + 1];
      this.paintRings(pen, [ring], { fill: `${colour}1a`, stroke: colour });
    });
    this.overlay?.(pen);
    this.paintScale(pen);
  }

  paintRings(pen, rings, { fill, stroke, dash = [], width = 2 }) {
    const { x, y, zoom } = this, left = this.width / 2, top = this.height / 2;
    pen.beginPath();
    for (const ring of rings) {
      for (let i = 0; i < ring.length; i += 2) pen[i ? "lineTo" : "moveTo"](left + (ring[i] - x) * zoom, top - (ring[i + 1] - y) * zoom);
      pen.closePath();
    }
    Object.assign(pen, { fillStyle: fill, strokeStyle: stroke, lineWidth: width, lineJoin: "round" });
    pen.setLineDash(dash);
    if (fill) pen.fill("evenodd");
    if (stroke) pen.stroke();
    pen.setLineDash([]);
  }

  // Dots grow as fewer are in sight, so that about the same share of the page is inked at any zoom.
  paintDots(pen) {
    const { width, height, x, y, zoom } = this, { places, weights, owners } = this.panel, { fullWeight, colours } = this.scene;
    const seen = [];
    let ink = 0;
    for (let i = 0; i < weights.length; i++) {
      if (Math.abs(places[2 * i] - x) * zoom > width / 2 + 12 || Math.abs(places[2 * i + 1] - y) * zoom > height / 2 + 12) continue;
      seen.push(i);
      ink += Math.min(1, weights[i] / fullWeight);
    }
    const full = Math.max(1.2, Math.min(16, Math.sqrt(Math.min(0.04 * width * height / Math.PI, 40 * seen.length) / Math.max(1, ink))));
    const least = seen.length > 3000 ? 0.7 : 1.8;
    let owner = null;
    for (const i of [...seen.filter(i => owners[i] < 0), ...seen.filter(i => owners[i] >= 0)]) {
      if (owners[i] !== owner) pen.fillStyle = colours[(owner = owners[i]) + 1] + (owner < 0 ? "8c" : "d9");
      const radius = Math.max(least, full * Math.sqrt(Math.min(1, weights[i] / fullWeight)));
      const left = width / 2 + (places[2 * i] - x) * zoom, top = height / 2 - (places[2 * i + 1] - y) * zoom;
      if (radius < 1.8) {
        pen.fillRect(left - 0.9 * radius, top - 0.9 * radius, 1.8 * radius, 1.8 * radius);
      } else {
        pen.beginPath();
        pen.arc(left, top, radius, 0, 2 * Math.PI);
        pen.fill();
      }
    }
  }

  paintTiles(pen) {
    const world = 2 * Math.PI * Viewer.MERCATOR_RADIUS;
    const level = Math.max(0, Math.min(19, Math.round(Math.log2(world * this.zoom / 256))));
    const count = 2 ** level, side = world / count * this.zoom, [left, top] = this.toPage(-world / 2, world / 2);
    pen.globalAlpha = 0.7;
    for (let row = Math.max(0, Math.floor(-top / side)); row < count && top + row * side < this.height; row++) {
      for (let column = Math.floor(-left / side); left + column * side < this.width; column++) {
        const src = `https://tile.openstreetmap.org/${level}/${(column % count + count) % count}/${row}.png`;
        if (!this.tiles.has(src)) this.tiles.set(src, Object.assign(new Image(), { src, onload: () => this.draw() }));
        const tile = this.tiles.get(src);
        if (tile.complete && tile.naturalWidth) pen.drawImage(tile, left + column * side, top + row * side, side, side);
      }
    }
    pen.globalAlpha = 1;
  }

  paintScale(pen) {
    const view = this.panel.view, perPixel = (view === "mercator" ? 0.99888 / Math.cosh(this.y / Viewer.MERCATOR_RADIUS) : 1) / this.zoom;
    const longest = 160 * perPixel, power = 10 ** Math.floor(Math.log10(longest));
    const length = power * (longest >= 5 * power ? 5 : longest >= 2 * power ? 2 : 1), bottom = this.height - 14;
    pen.fillStyle = "#ffffffc0";
    pen.fillRect(8, bottom - 22, Math.max(70, length / perPixel + 12), 30);
    Object.assign(pen, { fillStyle: "#1c2733", font: "12px system-ui, sans-serif" });
    pen.fillRect(14, bottom, length / perPixel, 2);
    pen.fillText(view === "flat" ? Viewer.amount(length) : length >= 1000 ? `${Viewer.amount(length / 1000)} km` : `${Viewer.amount(length)} m`, 14, bottom - 6);
  }
}
