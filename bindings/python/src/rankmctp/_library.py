"""Finds and loads the native library."""

from __future__ import annotations

import ctypes
import os
import sys
from pathlib import Path

from . import _abi

_FILE_NAME = {"win32": "librankmctp.dll", "darwin": "librankmctp.dylib"}.get(
    sys.platform, "librankmctp.so")


def _find() -> Path:
    folders = [Path(__file__).absolute().parent / "lib"]
    if os.environ.get("RANKMCTP_NATIVE_DIR"):
        folders.append(Path(os.environ["RANKMCTP_NATIVE_DIR"]).absolute())
    for folder in folders:
        if (folder / _FILE_NAME).is_file():
            return folder / _FILE_NAME
    raise ImportError(
        f"{_FILE_NAME} is not in {' or '.join(map(str, folders))}. Install rankmctp with pip, "
        "or set RANKMCTP_NATIVE_DIR to the folder that holds the built libraries.")


def _load(path: Path) -> ctypes.CDLL:
    try:
        loaded = ctypes.CDLL(str(path))  # CDLL releases the GIL during each call.
    except OSError as error:
        raise ImportError(f"{path} cannot be loaded on this system: {error}") from error
    version = loaded.mctp_abi_version()
    if version != _abi.ABI_VERSION:
        raise ImportError(
            f"{path} has interface version {version}, but this package needs version "
            f"{_abi.ABI_VERSION}. Reinstall rankmctp.")
    for name in ("data", "options", "simulation"):
        getattr(loaded, f"mctp_{name}_init").argtypes = [ctypes.c_void_p, ctypes.c_size_t]
    loaded.mctp_result_free.restype = None
    return loaded


PATH = _find()
library = _load(PATH)
