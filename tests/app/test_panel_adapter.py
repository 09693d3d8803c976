"""What the adapters in app/panel rely on in Panel and Bokeh. Each test is named for one thing."""

from pathlib import Path

import panel as pn
import param
import pytest
from bokeh.document import Document
from bokeh.models import Plot, Range1d
from panel.io import resources
from panel.models.esm import DataEvent

from app.panel import panel_adapter
from app.panel.bokeh_adapter import document_json, patch_json

pytestmark = pytest.mark.filterwarnings("ignore:There is no current event loop")  # from Panel


class Probe(panel_adapter.Component):
    _esm = "export function render() {}"
    calls = param.List()

    def receive(self, data):
        self.calls.append(data)

    def prepare_output(self, is_served):
        self.calls.append(is_served)

    def fallback(self):
        return "<p>Plain</p>", "p"


def test_panel_still_sends_with_send_msg(monkeypatch):
    sent = []
    monkeypatch.setattr(Probe, "_send_event", lambda _, kind, data: sent.append(data))
    Probe().send("hello")
    assert sent == ["hello"]


def test_panel_still_calls_handle_msg():
    probe = Probe()
    probe._process_event(DataEvent(None, data="hello"))
    assert probe.calls == ["hello"]


def test_panel_still_calls_get_model_for_each_output():
    probe = Probe()
    for _ in range(2):
        probe.get_root(Document())
    assert probe.calls == [False, False]


def test_panel_still_calls_cleanup_and_keeps_its_roots_in_views(monkeypatch):
    monkeypatch.setattr(Probe, "last_output_closed", lambda probe: probe.calls.append("closed"))
    probe = Probe()
    first, second = (probe.get_root(Document()) for _ in range(2))
    panel_adapter.release(probe, first)
    assert [root.id in pn.state._views for root in (first, second)] == [False, True]
    assert "closed" not in probe.calls
    panel_adapter.release(probe, second)
    assert probe.calls[-1] == "closed"


def test_panel_still_has_data_root_id_in_its_repr_mimebundle(monkeypatch):
    monkeypatch.setattr(pn.extension, "_loaded", True)
    html = Probe()._repr_mimebundle_()[0]["text/html"]
    assert html.endswith("~ p { display: none; }</style><p>Plain</p>")


def test_panel_still_has_jupyter_endpoint_available():
    assert resources.jupyter_endpoint_available() is panel_adapter.jupyter_endpoint_available()


def test_a_panel_without_jupyter_endpoint_available_gets_inline_scripts(monkeypatch):
    monkeypatch.delattr(resources, "jupyter_endpoint_available", raising=False)
    assert panel_adapter.jupyter_endpoint_available() is False


def test_panel_still_imports_xmlhttprequest_under_pyodide():
    """If it does not, figure8/builder/panel_adapter.mjs can go."""
    lines = (Path(pn.__file__).parent / "io/pyodide.py").read_text("utf-8").splitlines()
    assert any(line.startswith("from js import") and "XMLHttpRequest" in line for line in lines)


def test_bokeh_still_sends_a_model_whole_once_by_synced_references_and_flush_synced():
    document, events = Document(), []
    document.add_root(plot := Plot())
    document_json(document)
    document.on_change(lambda event: events.append(event))
    plot.x_range = Range1d()
    plot.y_range = plot.x_range
    first, second = (patch_json(document, [event])["events"][0]["new"] for event in events)
    assert (first["name"], second) == ("Range1d", {"id": plot.x_range.id})


def test_bokeh_still_puts_custom_models_under_defs():
    document = Document()
    document.add_root(Plot())
    assert document.to_json(deferred=False).keys() - document_json(document).keys() == {"defs"}
