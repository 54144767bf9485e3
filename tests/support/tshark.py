"""Runs Wireshark's programs with the modules of a build, in a private home."""

import functools
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import weakref
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SIMFS_BUILD", ROOT / "build"))
SEPARATOR = "\x1f"
Row = dict[str, list[str]]


class Tshark:
    def __init__(self, with_plugin: bool = True, with_data: bool = False) -> None:
        """Half of tshark's start goes into its data folder, with the lists of vendors and other protocols' terms."""
        self.with_plugin = with_plugin
        self.with_data = with_data
        self.home = Path(tempfile.mkdtemp(prefix="simfs-test-"))
        weakref.finalize(self, shutil.rmtree, self.home, ignore_errors=True)
        self.home.chmod(0o777)
        if with_plugin:
            shutil.copytree(BUILD / "plugins", self.home / "plugins")

    def command(self, *args: object, program: str = "tshark") -> list[str]:
        # As root, Wireshark loads no private plugins.
        drop = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"] if os.geteuid() == 0 else []
        extra = shlex.split(os.environ.get("SIMFS_TSHARK_ENV", "")) if self.with_plugin else []
        extra = [setting.format(plugins=self.home / "plugins") for setting in extra]
        extra += [] if self.with_data else [f"WIRESHARK_DATA_DIR={self.home}/no-data"]
        # The plugin folder takes the place of the system's, so an installed simfs stays out of the way.
        settings = ["-u", "XDG_CONFIG_HOME", f"HOME={self.home}", f"WIRESHARK_PLUGIN_DIR={self.home}/plugins",
                    "LC_ALL=C.UTF-8", "TZ=UTC", *extra]
        return [*drop, "env", *settings, program, *map(str, args)]

    def attempt(self, *args: object, program: str = "tshark") -> subprocess.CompletedProcess[bytes]:
        return subprocess.run(self.command(*args, program=program), capture_output=True, cwd=self.home, timeout=600)

    def run(self, *args: object, program: str = "tshark") -> str:
        """The output, which must be valid UTF-8."""
        done = self.attempt(*args, program=program)
        errors = done.stderr.decode(errors="replace")
        if done.returncode or "Dissector bug" in errors or "runtime error" in errors:
            raise AssertionError(f"{program} exited with {done.returncode}: {errors[:4000]}")
        return done.stdout.decode()

    def adopt(self, path: Path) -> Path:
        """Copies a file to where the unprivileged tshark can read it."""
        return Path(shutil.copyfile(path, self.home / path.name))

    def fields(self, capture: Path, names: list[str], *args: object) -> list[Row]:
        """All occurrences of the fields, for each frame."""
        names = list(dict.fromkeys(["frame.number", *names]))
        options = [word for name in names for word in ("-e", name)]
        text = self.run("-r", capture, "-T", "fields", "-E", f"aggregator={SEPARATOR}", *options, *args)
        return [
            {name: cell.split(SEPARATOR) if cell else [] for name, cell in zip(names, line.split("\t"), strict=True)}
            for line in text.split("\n")[:-1]
        ]


@functools.cache
def shared_tshark() -> Tshark:
    return Tshark()


@functools.cache
def wireshark_series() -> tuple[int, int]:
    major, minor = re.findall(r"(\d+)\.(\d+)\.\d", shared_tshark().run("--version"))[0]
    return int(major), int(minor)
