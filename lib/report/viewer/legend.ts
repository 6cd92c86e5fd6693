import { formatNumber } from "../format.js";
import type { LegendEntry, Paths } from "../page.js";
import { colourBar } from "./colour-scale.js";
import { button, checkbox, element, slider, swatch } from "./dom.js";

/** A longer list gets a search box, and scrolls. */
const SHORT_LIST = 10;

function group(title: string, entries: LegendEntry[], onChange: () => void): HTMLElement {
  const rows = entries.map((entry) => {
    const box = checkbox(!entry.hidden, (checked) => {
      entry.hidden = !checked;
      onChange();
    });
    const words = element("span", "", element("span", "name", entry.name), " ", element("span", "note", entry.detail));
    return { entry, box, label: element("label", "entry", box, swatch(entry.colour), words) };
  });
  const list = element("div", "", ...rows.map(({ label }) => label));
  if (entries.length <= SHORT_LIST) return element("div", "", element("h4", "", title), list);

  const search = Object.assign(element("input", ""), {
    type: "search",
    placeholder: "Find",
    ariaLabel: `Find ${title}`,
  });
  search.addEventListener("input", () => {
    for (const { entry, label } of rows) label.hidden = !entry.name.toLowerCase().includes(search.value.toLowerCase());
  });
  const setListed = (checked: boolean) => (): void => {
    for (const { entry, box, label } of rows) if (!label.hidden) entry.hidden = !(box.checked = checked);
    onChange();
  };
  list.className = "long-list";
  const tools = element("div", "tools", search, button("All", setListed(true)), button("None", setListed(false)));
  return element("div", "", element("h4", "", `${title} (${formatNumber(entries.length)})`), tools, list);
}

/** Ticks set `hidden` on the entries. */
export function legendGroups(legend: LegendEntry[], onChange: () => void): HTMLElement[] {
  const titles = [...new Set(legend.map((entry) => entry.group))];
  const entriesOf = (title: string): LegendEntry[] => legend.filter((entry) => entry.group === title);
  return titles.map((title) => group(title, entriesOf(title), onChange));
}

/** Chooses paths by fate and by number. `show` is called at once, and after each change. */
export function pathControls({ fates, scale, shownAtFirst }: Paths, show: (chosen: number[]) => void): HTMLElement[] {
  const wanted = new Set(fates);
  let most = shownAtFirst;
  const count = element("span", "note path-count");
  const update = (): void => {
    const chosen = fates.flatMap((fate, path) => (wanted.has(fate) ? [path] : [])).slice(0, most);
    count.textContent = `${formatNumber(chosen.length)} of ${formatNumber(fates.length)}`;
    show(chosen);
  };
  const boxes = [...wanted].sort().map((fate) => {
    const box = checkbox(true, (checked) => {
      if (checked) wanted.add(fate);
      else wanted.delete(fate);
      update();
    });
    const number = formatNumber(fates.filter((other) => other === fate).length);
    return element("label", "entry", box, element("span", "", `${fate} `, element("span", "note", number)));
  });
  const range = slider(fates.length, most, (value) => {
    most = value;
    update();
  });
  update();
  const shown = element("label", "tools", "Shown", range, count);
  return [element("div", "", element("h4", "", "Photon paths, by fate"), ...boxes, shown), colourBar(scale)];
}
