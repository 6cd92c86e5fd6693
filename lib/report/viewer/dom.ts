type Child = Node | string | undefined | false;

/** Strings become text nodes, so that nothing from a user's file is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter((child): child is Node | string => Boolean(child)));
  return made;
}

export function button(label: string, onClick: () => void): HTMLButtonElement {
  const made = element("button", "", label);
  made.addEventListener("click", onClick);
  return made;
}

export function checkbox(checked: boolean, onChange: (checked: boolean) => void): HTMLInputElement {
  const made = Object.assign(element("input", ""), { type: "checkbox", checked });
  made.addEventListener("change", () => onChange(made.checked));
  return made;
}

export function slider(max: number, value: number, onInput: (value: number) => void): HTMLInputElement {
  const made = Object.assign(element("input", ""), { type: "range", min: "0", max: String(max), value: String(value) });
  made.addEventListener("input", () => onInput(made.valueAsNumber));
  return made;
}

export function swatch(colour: string): HTMLElement {
  const made = element("span", "swatch");
  made.style.background = colour;
  return made;
}

export function download(name: string, content: Blob): void {
  const url = URL.createObjectURL(content);
  Object.assign(element("a", ""), {
    href: url,
    download: name.replace(/[^\p{L}\p{N}.]+/gu, "-").toLowerCase(),
  }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
