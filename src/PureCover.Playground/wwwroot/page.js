// Ties the form, the map and the solver together. The state is one problem, in the form of a problem file.
import { circleOf, showFacilities } from "./facilities.js";
import { Solver } from "./solver.js";

const $ = id => document.getElementById(id);
const solver = new Solver(), viewer = new Viewer($("map"));
const pointFields = document.querySelectorAll("#reading [name]");
let problem = null, solved = null, keepsView = false, waiting = 0;

viewer.offersBaseMap = false;
solver.onProgress = line => $("headline").textContent = line;

// Runs a step, and marks the page busy until all steps are done.
async function step(work) {
  document.body.ariaBusy = ++waiting > 0;
  try {
    await work();
  } finally {
    document.body.ariaBusy = --waiting > 0;
  }
}

function display(reply) {
  $("error").hidden = !reply.error;
  $("error").textContent = reply.error ?? "";
  $("headline").textContent = reply.scene?.title ?? "";
  if (reply.error || "details" in reply) $("details").textContent = reply.details ?? "";
  if (reply.scene) viewer.show(reply.scene, keepsView);
  return !reply.error;
}

function setSolved(reply) {
  solved = reply;
  $("show-tree").disabled = $("save-json").disabled = $("save-svg").disabled = !solved;
  $("hint").textContent = solved?.canDrag ? "Drag a shape, and try to do better."
    : Array.isArray(problem.points) ? "Click to add a point. Click it again to make it heavier." : "";
  showTab("map");
}

function showTab(name) {
  for (const tab of ["map", "tree"]) {
    $(tab).hidden = tab !== name;
    $(`show-${tab}`).ariaPressed = tab === name;
  }
}

async function show() {
  setSolved(null);
  const isShown = display(await solver.call("Show", JSON.stringify(problem)));
  keepsView ||= isShown;
  $("solve").disabled = !isShown;
  $("map").classList.toggle("stale", !isShown);
  return isShown;
}

// A tenth of the area on show, in the units of sizes.
function usualArea() {
  const [, y, width, height] = viewer.panel?.whole ?? [0, 0, 10, 10];
  return Math.max(width * height, Math.max(width, height) ** 2 / 4) / 10 / (viewer.panel?.view === "mercator" ? Math.cosh(y / Viewer.MERCATOR_RADIUS) ** 2 : 1);
}

function adopt(next) {
  [problem, keepsView] = [next, false];
  $("goal").value = problem.goal;
  $("method").value = "auto";
  $("coordinates").value = "";
  $("reading").hidden = Array.isArray(problem.points);
  pointFields.forEach(field => field.value = problem.points[field.name] ?? "");
  $("region").value = problem.region ? [...problem.region.min, ...problem.region.max].join(", ") : "";
  showFacilities($("facilities"), problem.facilities, usualArea, () => step(show));
  return show();
}

async function loadExample() {
  if ($("example").value === "blank")
    return adopt({ goal: "cover", points: [], region: { min: [0, 0], max: [10, 10] }, facilities: [circleOf(10)] });
  const reply = await solver.call("Example", $("example").value);
  return reply.error ? display(reply) : adopt(JSON.parse(reply.text));
}

async function loadFile(file) {
  $("example").value = "";
  if (file.size > 32 << 20) return display({ error: `${file.name}: this page takes files up to 32 MB. The purecover tool takes larger ones.` });
  await solver.addFile(file.name, new Uint8Array(await file.arrayBuffer()));
  $("reading").open = true;
  if (await adopt({ goal: "cover", points: { file: file.name }, facilities: [circleOf(1)] }))
    await adopt({ ...problem, facilities: [circleOf(usualArea() / 2)] });
}

async function solve() {
  setSolved(null);
  [$("form").disabled, $("solve").hidden, $("stop").hidden] = [true, true, false];
  $("headline").textContent = "Solving\u2026";
  const reply = await solver.call("Solve", $("method").value);
  if (reply.restarted) await show();
  [$("form").disabled, $("solve").hidden, $("stop").hidden] = [false, false, true];
  if (display(reply)) setSolved(reply);
}

async function showTree() {
  showTab("tree");
  $("tree").srcdoc = solved.hasTree ? (await solver.call("Document", "tree")).text
    : "<p style='font: 16px system-ui; margin: 2em'>The geometric search keeps no tree. Choose one of the thesis's methods, and solve again.";
}

async function save(kind) {
  const href = URL.createObjectURL(new Blob([(await solver.call("Document", kind)).text]));
  Object.assign(document.createElement("a"), { href, download: `result.${kind}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function holds(ring, [x, y]) {
  let isInside = false;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2)
    isInside ^= ring[i + 1] > y !== ring[j + 1] > y && x < ring[i] + (y - ring[i + 1]) / (ring[j + 1] - ring[i + 1]) * (ring[j] - ring[i]);
  return isInside;
}

// Moves are sent one at a time, each covering all that the pointer did meanwhile.
viewer.onPress = from => {
  const shape = solved?.canDrag ? viewer.panel.shapes.findLastIndex(ring => holds(ring, from)) : -1;
  if (shape < 0) return null;
  const placement = viewer.panel.figures[shape];
  let to = from, isSending = false;
  return place => {
    to = place;
    if (isSending) return;
    isSending = true;
    step(async () => {
      while (from !== to && solved) display(await solver.call("Drag", placement, [...from, ...from = to]));
      isSending = false;
    });
  };
};

viewer.overlay = pen => viewer.paintRings(pen, solved?.scene.panels[viewer.panels.selectedIndex].shapes ?? [], { stroke: "#1c273360", dash: [2, 4], width: 1 });

viewer.onClick = ([x, y]) => {
  if (!Array.isArray(problem?.points) || $("form").disabled) return;
  const near = problem.points.find(point => Math.hypot(point.x - x, point.y - y) * viewer.zoom < 10);
  if (near) near.weight++;
  else problem.points.push({ x: Number(x.toFixed(3)), y: Number(y.toFixed(3)), weight: 1 });
  step(show);
};

const onEdit = (field, apply) => field.onchange = () => step(() => {
  apply(field.value.trim() || undefined);
  keepsView &&= !$("reading").contains(field);
  return show();
});
pointFields.forEach(field => onEdit(field, value => problem.points[field.name] = field.name === "skipInvalid" ? Boolean(value) : value));
onEdit($("coordinates"), system => problem.coordinates = system);
onEdit($("goal"), goal => problem.goal = goal);
onEdit($("region"), box => problem.region = box ? { min: box.split(",").slice(0, 2), max: box.split(",").slice(2) } : undefined);
$("example").onchange = () => step(loadExample);
$("file").onchange = () => step(async () => {
  if ($("file").files.length) await loadFile($("file").files[0]);
  $("file").value = "";
});
$("solve").onclick = () => step(solve);
$("stop").onclick = () => solver.stop();
$("show-map").onclick = () => showTab("map");
$("show-tree").onclick = () => step(showTree);
$("save-json").onclick = () => save("json");
$("save-svg").onclick = () => save("svg");
document.ondragover = event => event.preventDefault();
document.ondrop = event => {
  event.preventDefault();
  const file = event.dataTransfer.files[0];
  if (file && !$("form").disabled) step(() => loadFile(file));
};
step(async () => {
  await loadExample();
  $("form").disabled = false;
});
