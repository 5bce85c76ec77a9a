// In a Vue template `<button>` is the page's own element, even where a `Button` is imported.

const HTML = `a abbr address area article aside audio b base bdi bdo blockquote body br button canvas caption cite code col
  colgroup data datalist dd del details dfn dialog div dl dt em embed fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6
  head header hgroup hr html i iframe img input ins kbd label legend li link main map mark menu meta meter nav noscript object
  ol optgroup option output p param picture pre progress q rp rt ruby s samp script section select small source span strong
  style sub summary sup table tbody td template textarea tfoot th thead time title tr track u ul var video wbr`;
const SVG = `animate animateMotion animateTransform circle clipPath color-profile defs desc discard ellipse filter foreignObject
  g hatch hatchpath image line linearGradient marker mask mesh meshgradient meshpatch meshrow metadata mpath path pattern
  polygon polyline radialGradient rect set solidcolor stop svg switch symbol text textPath tspan unknown use view`;
const MATH = `annotation annotation-xml maction maligngroup malignmark math menclose merror mfenced mfrac mfraction mglyph mi
  mlabeledtr mlongdiv mmultiscripts mn mo mover mpadded mphantom mprescripts mroot mrow ms mscarries mscarry msgroup msline
  mspace msqrt msrow mstack mstyle msub msubsup msup mtable mtd mtext mtr munder munderover none semantics`;
const ELEMENTS = new Set([HTML, SVG, MATH].join(" ").split(/\s+/));
const SVG_FILTER = /^fe[A-Z]/;

export function isPageElement(name: string): boolean {
  return ELEMENTS.has(name) || SVG_FILTER.test(name);
}
