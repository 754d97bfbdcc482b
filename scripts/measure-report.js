// What scripts/check-report wants to know about a rendered page. It unfolds the page on the way.
(() => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const channels = (colour) => colour.match(/[\d.]+/g)?.map(Number) ?? [0, 0, 0, 0];
  const isOpaque = (colour) => channels(colour)[3] !== 0;

  // Luminance and contrast are those of WCAG 2.
  const luminance = (colour) => {
    const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
    const [red, green, blue] = channels(colour).map((value) => linear(value / 255));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  };
  const contrast = (...colours) => {
    const shades = colours.map((colour) => luminance(colour) + 0.05);
    return Math.max(...shades) / Math.min(...shades);
  };
  const ground = (element) => {
    if (!element) return "rgb(255, 255, 255)";
    const colour = getComputedStyle(element).backgroundColor;
    return isOpaque(colour) ? colour : ground(element.parentElement);
  };

  const top = (element) => element.getBoundingClientRect().top;
  const sections = all("section").sort((x, y) => top(x) - top(y)).map((section) => section.id);
  const text = document.body.innerText;
  all("details").forEach((details) => (details.open = true));

  const faint = [];
  const hold = (what, ink, paper, least) => {
    if (isOpaque(ink) && contrast(ink, paper) < least) faint.push(`${what}: ${ink} on ${paper}`);
  };
  for (const element of all("main :not(svg, svg *, style, script)")) {
    const hasText = [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE);
    if (hasText) hold(element.tagName, getComputedStyle(element).color, ground(element), 4.5);
  }
  for (const svg of all("svg")) {
    const paper = ground(svg);
    // With no patch of its own behind a label, the page is all that it has to stand out from.
    for (const patch of all("rect", svg)) {
      if (isOpaque(getComputedStyle(patch).fill)) faint.push("a picture has a ground of its own");
    }
    all("text", svg).forEach((label) => hold(label.textContent, getComputedStyle(label).fill, paper, 4.5));
    all("path, circle", svg).forEach((mark) => hold("a line", getComputedStyle(mark).stroke, paper, 3));
  }

  return {
    sections,
    text,
    faint,
    width: document.documentElement.scrollWidth,
    dark: luminance(ground(document.body)) < 0.2,
    foreign: all("img, script, link, iframe, [onerror]").map((element) => element.outerHTML),
  };
})();
