// Elements are built, never parsed from text, so whatever a package says stays text.
export type Child = Node | string | number | null | undefined | false | Child[];

type Attributes = Record<string, string | number | boolean | null | undefined | ((event: never) => void)>;

export function append(parent: ParentNode, children: Child): void {
  if (Array.isArray(children)) for (const child of children) append(parent, child);
  else if (children !== null && children !== undefined && children !== false)
    parent.append(typeof children === 'number' ? String(children) : children);
}

export function replace(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  append(parent, children);
}

function fill<Target extends Element>(
  element: Target,
  attributes: Attributes | string | null,
  children: Child[],
): Target {
  for (const [name, value] of Object.entries(
    typeof attributes === 'string' ? { class: attributes } : (attributes ?? {}),
  )) {
    if (typeof value === 'function') element.addEventListener(name.slice('on'.length), value as EventListener);
    else if (value !== null && value !== undefined && value !== false)
      element.setAttribute(name, value === true ? '' : String(value));
  }
  append(element, children);
  return element;
}

/** A text in place of the attributes is the class. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes | string | null = null,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes | string | null = null, ...children: Child[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag) as SVGElement, attributes, children);
}

export function joined(items: Child[], separator: Child = ', '): Child[] {
  return items.flatMap((item, at) => (at > 0 ? [separator, item] : [item]));
}
