"""Headless Chromium on local files, through the few WebDriver commands that the tests need."""

import json
import os
import re
import shutil
import subprocess
from contextlib import closing, contextmanager
from http.client import HTTPConnection

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
DRIVER = shutil.which("chromedriver")
ENTER = "\ue007"
TAB, END, HOME, LEFT, RIGHT = "\ue004", "\ue010", "\ue011", "\ue012", "\ue014"
_FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


class Browser:
    def __init__(self, port):
        self._port, self._path = port, "/session"
        # Chromium does not start as root with its sandbox.
        root = hasattr(os, "geteuid") and os.geteuid() == 0
        options = {"binary": CHROMIUM, "args": _FLAGS + ["--no-sandbox"] * root}
        session = self.send("", capabilities={"alwaysMatch": {"goog:chromeOptions": options}})
        self._path += f"/{session['sessionId']}"
        self.send("/timeouts", script=120_000, implicit=120_000)

    def send(self, command, method="POST", **body):
        with closing(HTTPConnection("127.0.0.1", self._port, timeout=300)) as connection:
            connection.request(method, self._path + command, json.dumps(body))
            reply = connection.getresponse()
            value = json.load(reply)["value"]
        assert reply.status == 200, value
        return value

    def open(self, file, query=""):
        self.send("/url", url=file.as_uri() + query)

    def devtools(self, command, **parameters):
        return self.send("/goog/cdp/execute", cmd=command, params=parameters)

    def resize(self, width):
        self.devtools(
            "Emulation.setDeviceMetricsOverride",
            width=width,
            height=800,
            deviceScaleFactor=1,
            mobile=False,
        )

    def element(self, selector):
        """The path of the commands for the first element that matches."""
        (reference,) = self.send("/element", using="css selector", value=selector).values()
        return f"/element/{reference}"

    def evaluate(self, expression):
        """The value of a JavaScript expression. A promise is waited for."""
        return self.send("/execute/sync", script=f"return {expression}", args=[])

    def press(self, *keys):
        strokes = [{"type": way, "value": key} for key in keys for way in ("keyDown", "keyUp")]
        self.send("/actions", actions=[{"type": "key", "id": "keyboard", "actions": strokes}])


@contextmanager
def chromium():
    with subprocess.Popen([DRIVER, "--port=0"], stdout=subprocess.PIPE, text=True) as driver:
        try:
            started = (re.search(r"successfully on port (\d+)", line) for line in driver.stdout)
            browser = Browser(int(next(filter(None, started))[1]))
            try:
                yield browser
            finally:
                browser.send("", "DELETE")
        finally:
            driver.terminate()
