"""Headless Chromium, driven through its DevTools pipe, which needs no driver, library or socket."""

import json
import os
import select
import subprocess
from contextlib import contextmanager
from itertools import count

PATIENCE = 60  # seconds
FLAGS = [
    "--headless",
    "--no-sandbox",  # containers cannot give it one, and it opens only our own pages
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--hide-scrollbars",
    "--remote-debugging-pipe",
]
KEYS = {"ArrowLeft": 37, "ArrowRight": 39}


@contextmanager
def chromium(program, folder):
    # Chromium reads descriptor 3 and writes descriptor 4.
    command = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", program, *FLAGS]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([*command, f"--user-data-dir={folder / 'profile'}"], bufsize=0, **pipes) as process:
        try:
            yield Browser(process, folder)
        finally:
            process.terminate()


class Browser:
    def __init__(self, process, folder):
        self.process, self.folder = process, folder
        self.numbers, self.unread, self.events, self.tab = count(1), b"", [], {}
        target = self.ask("Target.createTarget", url="about:blank")
        self.tab = self.ask("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Network", "Runtime"):
            self.ask(f"{domain}.enable")

    def ask(self, method, **params):
        number = next(self.numbers)
        self.process.stdin.write(json.dumps({"id": number, "method": method, "params": params, **self.tab}).encode())
        self.process.stdin.write(b"\0")
        while (message := self.receive()).get("id") != number:
            pass
        assert "error" not in message, message
        return message["result"]

    def receive(self):
        while b"\0" not in self.unread:
            assert select.select([self.process.stdout], [], [], PATIENCE)[0], "Chromium does not answer"
            chunk = os.read(self.process.stdout.fileno(), 1 << 20)
            assert chunk, "Chromium has stopped"
            self.unread += chunk
        line, self.unread = self.unread.split(b"\0", 1)
        self.events.append(json.loads(line))
        return self.events[-1]

    def seen(self, method):
        """The events of one kind since the page was opened."""
        return [event["params"] for event in self.events if event.get("method") == method]

    def open(self, page, width=1000, scheme="light", media="screen", scripts=True, scale=1):
        path = self.folder / f"page{next(self.numbers)}.html"
        path.write_text(page, encoding="utf-8")
        self.ask("Emulation.setDeviceMetricsOverride", width=width, height=700, deviceScaleFactor=scale, mobile=False)
        self.ask(
            "Emulation.setEmulatedMedia", media=media, features=[{"name": "prefers-color-scheme", "value": scheme}]
        )
        self.ask("Emulation.setScriptExecutionDisabled", value=not scripts)
        self.events.clear()
        self.ask("Page.navigate", url=path.as_uri())
        while not self.seen("Page.loadEventFired"):
            self.receive()

    def value(self, expression):
        answer = self.ask("Runtime.evaluate", expression=expression, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def each(self, selector, expression):
        """An expression in `e` for each element that matches."""
        return self.value(f"[...document.querySelectorAll({json.dumps(selector)})].map(e => {expression})")

    def visible(self, selector):
        return sum(self.each(selector, "e.checkVisibility()"))

    def click(self, selector):
        (box,) = self.each(selector, "e.getBoundingClientRect().toJSON()")
        spot = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
        for kind in ("mousePressed", "mouseReleased"):
            self.ask("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1, **spot)

    def press(self, key):
        for kind in ("keyDown", "keyUp"):
            self.ask("Input.dispatchKeyEvent", type=kind, key=key, code=key, windowsVirtualKeyCode=KEYS[key])
