"""Take the docs' screenshots and the README's film: .venv/bin/python -m tests.browser.screenshot"""

from playwright.sync_api import sync_playwright

from figure8.builder.site import SOURCE, build_site

from .host import Host
from .visitor import DESKTOP, Visitor, launch

SHOTS = {
    "robots": "start=A0.3,B0.15,B0.7&goal=B0.3,A0.9,A0.5",
    "screenshot": "",
    "guide": "view=centre",
    "lab": "view=lab",
    "dumbbell": "track=dumbbell&view=tracks",
    "code-editor": "view=code&rung=6",
}

if __name__ == "__main__":
    with sync_playwright() as playwright, Host(build_site()) as host:
        visitor = Visitor(launch(playwright).new_context(**DESKTOP), host)
        for name, link in SHOTS.items():
            if visitor.open(link).data("view") == "code":
                visitor.press("Check").page.wait_for_selector("#result .fault")
            if visitor.data("view") == "lab":
                visitor.card("lab")
            visitor.finish_work().seek(0.42).page.locator("#scrub").blur()
            visitor.page.screenshot(path=SOURCE / f"docs/{name}.png")
        visitor.open().page.get_by_text("Share", exact=True).click()
        with visitor.page.expect_download() as download:
            visitor.page.click('[data-save="route.gif"]')
        download.value.save_as(SOURCE / "docs/route.gif")
