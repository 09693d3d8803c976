"""Take the README's screenshot: .venv/bin/python -m tests.browser.screenshot"""

from playwright.sync_api import sync_playwright

from figure8.builder.site import SOURCE, build_site

from .host import Host
from .visitor import DESKTOP, Visitor, launch

if __name__ == "__main__":
    with sync_playwright() as playwright, Host(build_site()) as host:
        visitor = Visitor(launch(playwright).new_context(**DESKTOP), host).open().seek(0.42)
        visitor.page.locator("#scrub").blur()
        visitor.page.screenshot(path=SOURCE / "docs/screenshot.png")
