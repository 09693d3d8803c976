import pytest
from playwright.sync_api import sync_playwright

from .host import Host
from .visitor import DESKTOP, Visitor, launch


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def host(site):
    with Host(site) as host:
        yield host


@pytest.fixture
def arrive(browser, host):
    """Makes visitors with nothing cached. Their consoles must be free of errors at the end."""
    visitors = []

    def arrive(**options):
        visitors.append(Visitor(browser.new_context(**(DESKTOP | options)), host))
        return visitors[-1]

    yield arrive
    for visitor in visitors:
        visitor.page.context.close()
    assert [problem for visitor in visitors for problem in visitor.problems] == []


@pytest.fixture
def visitor(arrive):
    """A visitor to the opening example, as soon as it is ready."""
    return arrive().open()
