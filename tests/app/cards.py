"""A page's copy of one of Panel's cards, kept in step by patches as static/js/cards.js does."""

import html
import re

from bokeh import models
from bokeh.document import Document
from bokeh.events import ButtonClick

from app.panel.bokeh_adapter import patch_json
from app.panel.dashboard import Dashboard


class CardCopy:
    def __init__(self, page, name, /, **message):
        self.page, self.name, self.message = page, name, message
        self.dashboard = None if page.session.cards else Dashboard(page.session)
        page.listeners.append(self._hear)
        self.documents = 0
        self.send()

    def send(self, **more):
        return self.page.send("card", card=self.name, **self.message | more)

    def _hear(self, message, reply):
        change = reply.get("cards", {}).get(self.name, {})
        if message.get("page") != self.message.get("page"):
            return
        if "document" in change:
            self.document = Document.from_json(change["document"])
            self.documents += 1
        elif change:
            self.document.apply_json_patch(change["patch"])

    def all(self, kind):
        return list(self.document.select({"type": kind}))

    def titled(self, title):
        [widget] = self.document.select({"title": title})
        return widget

    def group(self, label, kind=models.RadioGroup):
        [widget] = [group for group in self.all(kind) if label in group.labels]
        return widget

    def change(self, widget, **values):
        """Set a widget's properties as a user would, and send the patch."""
        events = []
        self.document.on_change(note := lambda event: events.append(event))
        widget.update(**values)
        self.document.remove_on_change(note)
        return self.send(patch=patch_json(self.document, events))

    def choose(self, label):
        return self.change(self.group(label), active=self.group(label).labels.index(label))

    def select(self, title, label):
        options = [o if isinstance(o, tuple | list) else (o, o) for o in self.titled(title).options]
        return self.change(self.titled(title), value={text: key for key, text in options}[label])

    def event(self, name, model, **values):
        entries = [["model", {"id": model.id}], *map(list, values.items())]
        data = {"type": "event", "name": name, "values": {"type": "map", "entries": entries}}
        event = {"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": data}
        return self.send(patch={"events": [event]})

    def press(self, label):
        [button] = [button for button in self.all(models.Button) if button.label == label]
        return self.event(ButtonClick.event_name, button)

    def tap(self, chart, x, y):
        return self.event("tap", self.document.get_model_by_name(chart), x=x, y=y)

    def data(self, chart, index):
        """The rows of one of a chart's glyphs, counted in the order in which they are drawn."""
        columns = self.document.get_model_by_name(chart).renderers[index].data_source.data
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

    def markup(self, css_class="caption"):
        [pane] = [m for m in self.all(models.Widget) if css_class in m.css_classes]
        return html.unescape(pane.text)

    @property
    def caption(self):
        return re.sub("<[^>]*>", "", self.markup())
