import { clamp, createPart, css, type PluginHost, type Point, type Remove } from '../../plugin.js';

export const nameBoxStyles = css`
  .name-box {
    position: absolute;
    z-index: 1;
    max-width: calc(100% - 16px);
    padding: 3px 6px;
    border: 0;
    border-radius: 6px;
    outline: 2px solid var(--_accent);
    background: var(--_background);
    text-align: center;
    resize: none;
  }
  .root:has(> .name-box) :is(.tooltip, .link-handle) {
    display: none;
  }
  .name-box:invalid {
    outline-color: #e5484d;
  }
  @media (pointer: coarse) {
    /* Safari zooms the page in on a field with smaller text. */
    .name-box {
      font-size: 16px;
    }
  }
`;

export interface Naming {
  text: string;
  /** The box's centre, in graph coordinates. Undefined once the item has gone. */
  place(): Point | undefined;
  /** Why a text cannot be the name. */
  objection?(text: string): string | undefined;
  commit(text: string): void;
}

/** Opens a text box over an item. Enter, or a press elsewhere, commits another text. Escape and the result give it up. */
export function openNameBox(host: PluginHost, naming: Naming): Remove {
  const { stage, viewport, translate, keyboard } = host;
  // An input would drop the line breaks.
  const box = createPart(naming.text.includes('\n') ? 'textarea' : 'input', 'name-box panel');
  const open = new stage.window.AbortController();
  const { signal } = open;
  const wasKeyed = keyboard.focused;

  const close = (commits: boolean): void => {
    if (signal.aborted) return;
    const hadFocus = box.matches(':focus');
    const text = box.value.trim();
    const isValid = box.validity.valid;
    open.abort();
    for (const remove of removers) remove();
    if (commits && isValid && text !== naming.text) naming.commit(text);
    if (!hadFocus) return;
    stage.canvas.focus({ preventScroll: true });
    if (!wasKeyed) keyboard.leave();
  };
  const follow = (): void => {
    const place = naming.place();
    if (!place) return close(false);
    const lines = box.value.split('\n');
    box.style.width = `calc(${Math.max(10, ...lines.map(({ length }) => length + 2))}ch + 12px)`;
    if (box instanceof HTMLTextAreaElement) box.rows = lines.length;
    const { x, y } = viewport.toScreen(place.x, place.y);
    box.style.left = `${clamp(x - box.offsetWidth / 2, 4, viewport.width - box.offsetWidth - 4)}px`;
    box.style.top = `${clamp(y - box.offsetHeight / 2, 4, viewport.height - box.offsetHeight - 4)}px`;
  };
  const removers = [host.addPanel(box, 'root'), host.on('afterPaint', follow)];

  const check = (): void => {
    const text = box.value.trim();
    box.setCustomValidity((text !== naming.text && naming.objection?.(text)) || '');
    follow();
  };
  const onKey = (event: KeyboardEvent): void => {
    const commits = event.key === 'Enter' && !(event.shiftKey && box instanceof HTMLTextAreaElement);
    // Safari ends a composition before the Enter that ends it.
    if (event.isComposing || event.keyCode === 229 || !(commits || event.key === 'Escape')) return;
    event.preventDefault();
    if (!commits || box.reportValidity()) close(commits);
  };
  Object.assign(box, {
    value: naming.text,
    ariaLabel: translate('name', 'Name'),
    enterKeyHint: 'done',
    autocomplete: 'off',
  });
  box.addEventListener('input', check, { signal });
  box.addEventListener('keydown', onKey as EventListener, { signal });
  // A switch to another window leaves it open.
  box.addEventListener('blur', () => box.ownerDocument.hasFocus() && queueMicrotask(() => close(true)), { signal });
  stage.root.addEventListener('pointerdown', ({ target }) => target === box || close(true), { capture: true, signal });
  // A tap is followed by a press of the mouse, which would take the focus.
  stage.canvas.addEventListener('mousedown', (event) => event.preventDefault(), { signal });
  follow();
  box.focus({ preventScroll: true });
  box.select();
  return () => close(false);
}
