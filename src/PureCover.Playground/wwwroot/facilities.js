// The form for a problem's facilities. Its fields take what --shape takes: 25km, 0.4..4, 60/30.
const SHAPES = {
  "Circle": area => ({ shape: "circle", radius: round(Math.sqrt(area / Math.PI)) }),
  "Rectangle": area => ({ shape: "rectangle", width: round(Math.sqrt(area * 1.5)), height: round(Math.sqrt(area / 1.5)) }),
  "Rectangle of free aspect": area => ({ shape: "rectangle", area: round(area), aspect: [0.4, 4] }),
  "Regular polygon": area => ({ shape: "regular", sides: 6, area: round(area) }),
  "Triangle": area => ({ shape: "triangle", area: round(area), angles: [60, 30] }),
  "Kite": area => ({ shape: "kite", area: round(area), angles: [80, 60] }),
};

const round = value => Number(value.toPrecision(2));
const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));

export const circleOf = SHAPES.Circle;

// Lists the facilities under root, edits them in place, and calls changed() after each edit. A new shape gets the area areaOf().
export function showFacilities(root, facilities, areaOf, changed) {
  const edit = change => {
    change();
    showFacilities(root, facilities, areaOf, changed);
    changed();
  };
  root.replaceChildren();
  facilities.forEach((facility, index) => {
    const card = add(root, "div", { className: "facility card" });
    const kind = add(card, "select", { ariaLabel: "Shape", onchange: () => edit(() => facilities[index] = SHAPES[kind.value](areaOf())) });
    const [name, make] = Object.entries(SHAPES).find(([, make]) => make(1).shape === facility.shape && Object.keys(make(1))[1] in facility);
    kind.append(...Object.keys(SHAPES).map(text => new Option(text, text, false, text === name)));
    add(card, "button", { textContent: "\u00d7", title: "Remove", disabled: facilities.length < 2, onclick: () => edit(() => facilities.splice(index, 1)) });
    const canTurn = facility.shape !== "circle" && !("aspect" in facility);
    for (const key of [...Object.keys(make(1)).slice(1), ...canTurn ? ["rotation"] : []]) {
      const value = [facility[key] ?? ""].flat().join(key === "angles" ? "/" : "..");
      const input = add(add(card, "label", { textContent: key }), "input", { value, name: key, placeholder: key === "rotation" ? "none" : "" });
      input.onchange = () => {
        const items = input.value.split(/\.\.|\//);
        facility[key] = items.length > 1 ? items : input.value.trim() || undefined;
        changed();
      };
    }
  });
  add(root, "button", { textContent: "Add a shape", onclick: () => edit(() => facilities.push(structuredClone(facilities.at(-1)))) });
}
