"""Keeps alive the memory that a C struct points to."""

from __future__ import annotations

import ctypes
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import numpy.typing as npt

from . import _abi

# Above this, one joined block is faster than a ctypes string for each text.
_FEW_TEXTS = 32


class Memory:
    """Hands out addresses that stay valid for as long as this object lives."""

    def __init__(self) -> None:
        self._held: list[object] = []

    def struct(self, value: ctypes.Structure | ctypes.Array[Any]) -> int:
        self._held.append(value)
        return ctypes.addressof(value)

    def array(self, values: npt.NDArray[Any]) -> int:
        """The address of a C-contiguous array."""
        self._held.append(values)
        return values.ctypes.data

    def names(self, texts: Sequence[str]) -> int:
        """The address of a list of C strings that ends in NULL."""
        if len(texts) > _FEW_TEXTS:
            return self.array(np.append(self.text_addresses(texts), np.uintp(0)))
        return self.struct((ctypes.c_char_p * (len(texts) + 1))(*map(str.encode, texts)))

    def level_lists(self, lists: Mapping[str, Sequence[str]]) -> int:
        """The address of an array of mctp_levels."""
        return self.struct((_abi.Levels * len(lists))(*(
            _abi.Levels(ctypes.sizeof(_abi.Levels), name.encode(), self.names(levels))
            for name, levels in lists.items())))

    def text_addresses(self, texts: Sequence[str]) -> npt.NDArray[np.uintp]:
        """The address of each text as a C string. No text may hold NUL."""
        block = np.frombuffer("\0".join(["", *texts, ""]).encode(), np.uint8)
        starts: npt.NDArray[np.uintp] = (block == 0).nonzero()[0][:-1].astype(np.uintp)
        starts += np.uintp(self.array(block) + 1)
        return starts
