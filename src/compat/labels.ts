import type { GraphView } from '../view/graph-view.js';
import type { GraphError } from '../errors.js';
import { OnDemand } from '../on-demand.js';
import { toReader } from '../graph/accessor.js';
import type { Fields } from '../graph/types.js';
import type { Pick } from '../interaction/picker.js';
import type { Settings } from './settings.js';

/** It outranks a page's `*` reset, and gives way to any rule that names the class. */
const LABEL_STYLE =
  'div:where(.float-tooltip-kap){position:absolute;width:max-content;max-width:max(50%,150px);padding:3px 5px;' +
  'border-radius:3px;font:12px sans-serif;color:#eee;background:rgba(0,0,0,.6);pointer-events:none}';
/** In CSS pixels. Within `FLIP_MARGIN` of the bottom, the label goes above the pointer. */
const FLIP_MARGIN = 100;
const MIN_FLIP_HEIGHT = 130;

const sheets = new WeakMap<Document, CSSStyleSheet>();
const RICH_LABEL = new OnDemand('labels', () => import('./rich-label.js'));

function adoptStyle({ ownerDocument }: Element, root: Document | ShadowRoot): void {
  const Sheet = ownerDocument.defaultView?.CSSStyleSheet;
  if (!root.adoptedStyleSheets || !Sheet) return;
  if (!sheets.has(ownerDocument)) {
    sheets.set(ownerDocument, new Sheet());
    sheets.get(ownerDocument)!.replaceSync(LABEL_STYLE);
  }
  const sheet = sheets.get(ownerDocument)!;
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [sheet, ...root.adoptedStyleSheets];
}

/** Shows the hovered item's label, in the page's DOM. The code for HTML and JSX loads on demand. */
export class Labels {
  /** Makes the next `show` read the label again. */
  stale = false;
  /** Set by the React component. It gets every label, and returns where it will render one that is JSX. */
  renderJsx?: (label: unknown) => Element | undefined;
  readonly #box = document.createElement('div');
  #label: unknown;
  #hasContent = false;
  #isOverCanvas = false;
  #preloaded = false;

  constructor(
    private readonly graphView: GraphView,
    private readonly settings: Settings,
  ) {
    this.#box.className = 'float-tooltip-kap';
    this.#box.style.display = 'none';
    graphView.element.append(this.#box);
    // The element's tooltip is hidden, but its announcer reads this option.
    graphView.pipeline.options.set('nodeLabel', (node: Fields) => {
      const label = settings.enableKeyboardInteraction && this.#read({ node } as Pick);
      return typeof label === 'string' ? label.replace(/<[^>]*>/g, ' ') : null;
    });
    graphView.pipeline.options.set('linkLabel', () => null);
  }

  show(pick: Pick | null): void {
    if (!this.stale) return;
    this.stale = false;
    const label = (pick && this.#read(pick)) || null;
    // Parsing the same text again would also fetch its images again.
    if (label === this.#label && typeof label !== 'object') return;
    this.#label = label;
    this.#render();
  }

  /** Call when the pointer has moved. */
  follow(isOverCanvas: boolean): void {
    this.#isOverCanvas = isOverCanvas;
    this.#box.style.display = isOverCanvas && this.#hasContent ? 'inline' : 'none';
    const { pointer, element } = this.graphView;
    const { viewport } = this.graphView.pipeline;
    // A function often returns HTML, and the pointer is on its way to a node.
    if (!this.#preloaded && typeof this.settings.nodeLabel === 'function') {
      this.#preloaded = true;
      RICH_LABEL.load().catch(Boolean);
    }
    if (!pointer.point || !this.#label) return;
    const { x, y } = pointer.point;
    const { height } = viewport;
    const shiftY = height > MIN_FLIP_HEIGHT && height - y < FLIP_MARGIN ? 'calc(-100% - 6px)' : '21px';
    const transform = `translate(${(-100 * x) / (element.offsetWidth || viewport.width)}%, ${shiftY})`;
    Object.assign(this.#box.style, { left: `${x}px`, top: `${y}px`, transform });
  }

  #read({ node, link }: Pick): unknown {
    const name = node ? 'nodeLabel' : 'linkLabel';
    return toReader(this.settings[name], name, this.graphView.pipeline.problems)(node ?? link);
  }

  #render(): void {
    const { element } = this.graphView;
    const { problems, downloads } = this.graphView.pipeline;
    const richLabel = RICH_LABEL.module;
    const label = this.#label;
    const needsParser = label && (typeof label === 'object' || /[<&]/.test(String(label)));
    let content: Node | string | undefined = this.renderJsx?.(label);
    if (!needsParser) content = String(label ?? '');
    else if (richLabel) content ??= problems.guard('label', () => richLabel.toContent(label));
    else if (!content) {
      const report = ({ code, message, cause }: GraphError): void => problems.error(code, message, cause);
      downloads.load(RICH_LABEL, report).then(() => this.#render(), Boolean);
    }
    if (content !== this.#box.firstChild) this.#box.replaceChildren(content ?? '');
    this.#hasContent = !!content;
    if (content) adoptStyle(element, element.getRootNode() as Document);
    this.follow(this.#isOverCanvas);
  }
}
