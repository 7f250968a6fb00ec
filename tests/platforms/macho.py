"""Reads the parts of a 64-bit Mach-O file that LLVM's tools do not print in a usable form."""

import struct
from dataclasses import dataclass

SYMBOL_TABLE, SEGMENT, CODE_SIGNATURE = 0x02, 0x19, 0x1D


@dataclass(frozen=True)
class Section:
    name: str
    address: int
    size: int
    offset: int
    alignment: int
    relocations: int
    relocation_count: int


@dataclass(frozen=True)
class Symbol:
    name: str
    section: int  # from 1; 0 if it has none
    address: int


class MachO:
    def __init__(self, path):
        self.data = path.read_bytes()

    def read(self, layout, offset):
        return struct.unpack_from(layout, self.data, offset)

    def commands(self, wanted):
        offset = 32
        for _ in range(self.read("<I", 16)[0]):
            kind, size = self.read("<II", offset)
            if kind == wanted:
                yield offset
            offset += size

    def sections(self):
        for segment in self.commands(SEGMENT):
            for index in range(self.read("<I", segment + 64)[0]):
                name, _, *numbers = self.read("<16s16sQQIIII", segment + 72 + 80 * index)
                yield Section(name.rstrip(b"\0").decode(), *numbers)

    def symbols(self):
        (command,) = self.commands(SYMBOL_TABLE)
        table, count, names = self.read("<III", command + 8)
        for index in range(count):
            start, _, section, _, address = self.read("<IBBHQ", table + 16 * index)
            name = self.data[names + start:self.data.index(b"\0", names + start)]
            yield Symbol(name.decode(errors="replace"), section, address)

    def unwind_entries(self):
        """The function, the encoding and the handler's data (or None) in an object's entries."""
        symbols = list(self.symbols())
        section = next(each for each in self.sections() if each.name == "__compact_unwind")
        bases = {}
        for index in range(section.relocation_count):
            place, info = self.read("<II", section.relocations + 8 * index)
            names_a_symbol = info >> 27 & 1
            bases[place] = symbols[info & 0xFFFFFF].address if names_a_symbol else 0
        for place in range(0, section.size, 32):
            function, _, encoding, _, data = self.read("<QIIQQ", section.offset + place)
            yield (function + bases.get(place, 0), encoding,
                   data + bases[place + 24] if place + 24 in bases else None)
