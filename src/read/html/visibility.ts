import type { Attributes, TagListener } from '../shared/tags.js';

const neverShown = new Set(['script', 'style', 'template', 'title', 'datalist', 'noembed', 'noframes']);

/** What an element's own `style` gives a property. Style sheets are not read. */
export function styleOf({ style }: Attributes, property: 'display' | 'visibility'): string | undefined {
  const declarations = style?.toLowerCase().split(';') ?? [];
  const last = declarations.map((text) => text.split(/[:!]/)).findLast(([name = '']) => name.trim() === property);
  return last?.[1]?.trim();
}

export function isHidden(attributes: Attributes): boolean {
  const display = styleOf(attributes, 'display');
  return display ? display === 'none' : attributes.hidden !== undefined;
}

/** Keeps from the listener each element that takes no room on the page. While `spares` holds, hidden ones pass. */
export function withoutHidden(listener: TagListener, spares = () => false): TagListener {
  let depth = 0;
  return {
    open(name, attributes) {
      if (depth > 0 || neverShown.has(name) || (isHidden(attributes) && !spares())) depth++;
      else listener.open?.(name, attributes);
    },
    text(text) {
      if (depth === 0) listener.text?.(text);
    },
    close(name) {
      if (depth > 0) depth--;
      else listener.close?.(name);
    },
  };
}
