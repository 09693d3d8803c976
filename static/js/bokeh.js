// The adapter for BokehJS. Every use of its internals, and every patch to them, is in this file.
// tests/browser/test_bokeh_adapter.py names each one, and docs/building.md says how to upgrade.

/** The version in figure8/builder/pins.py. A notebook may have another, which is not patched. */
const TESTED_VERSION = "3.10.2";

/**
 * Show each root of a document in the element that `placeOf` gives for its name, and return
 * their views. The documented `embed_item` takes only one root, so this calls `embed_items`, as the
 * pages that Bokeh itself writes do.
 */
async function embedRoots(json, placeOf) {
  Bokeh.set_log_level("warn");
  const places = json.roots.map(({ id, attributes }) => [id, placeOf(attributes.name)]);
  const item = {
    docid: "d",
    roots: Object.fromEntries(places),
    root_ids: places.map(([id]) => id),
  };
  const [views] = await Bokeh.embed.embed_items({ d: json }, [item]);
  return views.roots;
}

/** Show the figures of the linked views, and return their document. */
export async function embed(json, placeOf) {
  const views = await embedRoots(json, placeOf);
  if (Bokeh.version === TESTED_VERSION) views.forEach(patch);
  return views[0].model.document;
}

/**
 * Show one of Panel's cards, and return its document. `onChange` gets a JSON patch for each thing
 * that the user does to it. If that sets a property, it also gets a name for the property.
 */
export async function embedCard(json, place, onShadowRoot, onChange) {
  const [view] = await embedRoots(json, () => place);
  const { document } = view.model;
  for (const each of descendants(view)) {
    mendAccess(each);
    onShadowRoot(each.shadow_el);
  }
  document.on_change((event) => {
    const isSetting = event.kind === "ModelChanged";
    if (isSetting ? !event.sync || !event.model.syncable : event.kind !== "MessageSent") return;
    onChange(document.create_json_patch([event]), isSetting ? event.model.id + event.attr : "");
  });
  return document;
}

/** Bokeh gives a slider's handle no name, and makes the Tab key stop on charts that take no keys. */
function mendAccess(view) {
  view.canvas_view?.events_el.removeAttribute("tabindex");
  view.shadow_el.querySelector(".noUi-handle")?.setAttribute("aria-label", view.model.title);
}

function descendants(view) {
  return [view, ...(view.child_views ?? []).flatMap(descendants)];
}

/**
 * Undo `embed` or `embedCard`. Bokeh keeps every document and view in global lists, so a
 * dashboard that was closed would otherwise hold on to 4 MB. Bokeh marks `views_manager` as
 * experimental, so it may be absent.
 */
export function discard(figures) {
  figures.views_manager?.clear();
  figures.clear();
  const index = Bokeh.documents.indexOf(figures);
  if (index >= 0) Bokeh.documents.splice(index, 1);
}

/** Wrap RGBA bytes in the array that an image glyph needs. Only Bokeh's loader has that class. */
export function imageArray(bytes, rows, columns) {
  const { Uint32NDArray } = Bokeh.require("core/util/ndarray");
  return new Uint32NDArray(bytes.buffer, [rows, columns]);
}

/** Replace a data source's columns. They are known to differ, so Bokeh need not compare them. */
export function replaceData(source, data) {
  source.setv({ data }, { check_eq: false });
}

/** The patches replace private methods of one figure's views. They change speed, never pixels. */
function patch(view) {
  if (!view.computed_renderer_views) return; // Bokeh adds a root of its own, for notifications.
  repaintOnTheNextFrame(view);
  for (const renderer of view.computed_renderer_views) {
    skipPositioning(renderer);
    if (!renderer.glyph) continue; // Bokeh adds renderers of its own, such as a title.
    skipUnusedGlyphs(renderer);
    skipCulling(renderer);
  }
}

/** Bokeh waits 1/60 s after a repaint before it asks for a frame, so it misses every second one. */
function repaintOnTheNextFrame(view) {
  let pending = null;
  view.throttled_paint = () =>
    (pending ??= new Promise(requestAnimationFrame).then(() => {
      pending = null;
      if (!view.is_destroyed) view.repaint();
    }));
}

const UNUSED_GLYPHS = ["decimated_glyph", "selection_glyph", "nonselection_glyph", "muted_glyph"];
const GLYPH_UPDATES = ["set_data", "set_visuals", "after_visuals", "map_data"];

function nothing() {}

/** At every change a renderer fills four more glyphs, for tools that these figures do not have. */
function skipUnusedGlyphs(renderer) {
  for (const name of UNUSED_GLYPHS) {
    for (const method of GLYPH_UPDATES) renderer[name][method] = nothing;
  }
}

/** At every repaint a renderer rewrites a style sheet, to position an element that is empty. */
function skipPositioning(renderer) {
  renderer.update_position = nothing;
}

/** At every repaint a glyph searches for the shapes in view. Drawing them all is faster. */
function skipCulling(renderer) {
  renderer.glyph._mask_data = null;
}
