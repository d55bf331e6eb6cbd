"""Drives one headless Chromium on local files, by the DevTools protocol over a pipe."""

import base64
import json
import os
import subprocess
import tempfile
from pathlib import Path

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --disable-extensions --disable-smooth-scrolling
    --remote-debugging-pipe""".split()
# These only save time: no window of the browser's own, and one process for page after page.
FLAGS += [
    "--no-startup-window",
    "--disable-site-isolation-trials",
    "--disable-software-rasterizer",
    "--disable-features=BackForwardCache,RenderDocument,SpareRendererForSitePerProcess,"
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,PreloadTopChromeWebUI",
]
KEY_CODES = {"Tab": 9, "Enter": 13, "Escape": 27, "Home": 36, "ArrowDown": 40}


class Chromium:
    def __enter__(self):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        flags = [
            *FLAGS,
            f"--user-data-dir={self.profile.name}",
            *["--no-sandbox"] * (os.geteuid() == 0),
        ]
        # Chromium wants the pipe on descriptors 3 and 4.
        command = [
            "bash",
            "-c",
            'exec chromium "$@" 3<&0 4>&1 </dev/null &>chromium.log',
            "-",
            *flags,
        ]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.unread, self.count, self.session = b"", 0, {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        self.call("Page.enable")
        self.call("Runtime.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)
        return self

    def __exit__(self, *_):
        self.process.stdin.close()  # Chromium ends when its pipe does.
        self.process.wait()
        self.profile.cleanup()

    def send(self, method, **parameters):
        self.count += 1
        message = {"id": self.count, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        self.process.stdin.flush()

    def receive(self, is_wanted):
        while True:
            while b"\0" not in self.unread:
                more = self.process.stdout.read1()
                assert more, "Chromium has ended: " + Path("chromium.log").read_text()
                self.unread += more
            text, self.unread = self.unread.split(b"\0", 1)
            message = json.loads(text)
            assert (
                "error" not in message and message.get("method") != "Runtime.exceptionThrown"
            ), message
            if is_wanted(message):
                return message

    def call(self, method, **parameters):
        self.send(method, **parameters)
        return self.receive(lambda message: message.get("id") == self.count)["result"]

    def resize(self, width, height):
        self.call(
            "Emulation.setDeviceMetricsOverride",
            width=width,
            height=height,
            deviceScaleFactor=1,
            mobile=False,
        )

    def open(self, path):
        self.send("Page.navigate", url=Path(path).resolve().as_uri())
        self.receive(lambda message: message.get("method") == "Page.loadEventFired")

    def run(self, expression):
        reply = self.call(
            "Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True
        )
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def mouse(self, action, x, y, **details):
        self.call("Input.dispatchMouseEvent", type=f"mouse{action}", x=x, y=y, **details)

    def click(self, x, y):
        self.mouse("Moved", x, y)
        for action in ("Pressed", "Released"):
            self.mouse(action, x, y, button="left", clickCount=1)

    def press(self, key):
        text = {"Enter": "\r"}.get(key, key if len(key) == 1 else "")
        for action in ("keyDown", "keyUp"):
            self.call(
                "Input.dispatchKeyEvent",
                type=action,
                key=key,
                text=text,
                windowsVirtualKeyCode=KEY_CODES.get(key, 0),
            )

    def screenshot(self, path):
        Path(path).write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
