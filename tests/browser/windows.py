"""Browser windows that tests take turns in."""

from contextlib import contextmanager

SIZE = {"width": 1280, "height": 720}
# A light page of the site. Leaving the site would end the process with the compiled scripts.
AT_REST = "/accounts/login/"


class Windows:
    """A window that has opened the editor before keeps its scripts fetched and compiled."""

    def __init__(self, browser, url):
        self._browser, self._url, self._idle = browser, url, []

    @contextmanager
    def borrow(self, **listeners):
        """A page with no cookies or storage, whose context has these listeners meanwhile."""
        page = self._idle.pop() if self._idle else self._open()
        for event, listener in listeners.items():
            page.context.on(event, listener)
        yield page
        for event, listener in listeners.items():
            page.context.remove_listener(event, listener)
        if page.is_closed():
            page.context.close()
        else:
            _reset(page)
            self._idle.append(page)

    def _open(self):
        # Without motion, no spinner has the page painted sixty times a second.
        options = {"base_url": self._url, "viewport": SIZE, "reduced_motion": "reduce"}
        return self._browser.new_context(**options).new_page()


def _reset(page):
    for other in page.context.pages:
        if other is not page:
            other.close()
    page.unroute_all(behavior="ignoreErrors")
    page.context.set_offline(False)
    page.context.clear_cookies()
    page.goto(AT_REST)
    page.evaluate("localStorage.clear(), sessionStorage.clear()")
    page.emulate_media(media="null")
    page.set_viewport_size(SIZE)
