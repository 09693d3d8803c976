// Loading BokehJS, embedding the documents, and filling a figure's data sources.

/** Resolves once these scripts have run, in order. The guard reports one that fails. */
export function loadScripts(...names) {
  const load = (name) => {
    const { url, hash } = boot.assets[name];
    const script = document.createElement("script");
    document.head.append(Object.assign(script, { src: url, integrity: hash, async: false }));
    return new Promise((resolve) => (script.onload = resolve));
  };
  return Promise.all(names.map(load));
}

/** Show each root of a document in the element that `placeOf` gives for its name. */
export async function embed(json, placeOf) {
  Bokeh.set_log_level("warn");
  const places = json.roots.map(({ id, attributes }) => [id, placeOf(attributes.name)]);
  const item = {
    docid: "d",
    roots: Object.fromEntries(places),
    root_ids: places.map(([id]) => id),
  };
  const [views] = await Bokeh.embed.embed_items({ d: json }, [item]);
  return views.roots[0].model.document;
}

/** For each kind of shape, the columns that need more than copying. */
const CONVERTERS = {
  images: ({ rgba, rows, columns }) => {
    const bytes = Uint8Array.from(atob(rgba), (character) => character.charCodeAt(0));
    const { Uint32NDArray } = Bokeh.require("core/util/ndarray");
    return { image: new Uint32NDArray(bytes.buffer, [rows, columns]) };
  },
  areas: (shape, colors) => ({ color: colors[shape.color] }),
  lines: (shape, colors, zoom) => ({ color: colors[shape.color], width: shape.width * zoom }),
  marks: (shape, colors, zoom) => ({
    fill: colors[shape.fill],
    edge: colors[shape.edge],
    size: shape.size * zoom,
  }),
  labels: (shape, colors, zoom) => ({
    color: colors[shape.color],
    behind: colors.paper,
    font: `${Math.round(shape.size * Math.max(zoom, 0.8))}px`,
  }),
};

export const KINDS = Object.keys(CONVERTERS);

/** Replace the shapes of one kind in a figure. */
export function setShapes(figure, kind, shapes, colors, zoom) {
  const source = figure.renderers.find(({ name }) => name.endsWith(kind)).data_source;
  const rows = shapes.map((shape) => ({ ...shape, ...CONVERTERS[kind](shape, colors, zoom) }));
  const columns = source.columns().map((name) => [name, rows.map((row) => row[name])]);
  source.setv({ data: Object.fromEntries(columns) }, { check_eq: false });
}
