"""What to simulate, ready to be passed to the library."""

from __future__ import annotations

import ctypes

from . import _abi
from ._dataset import Dataset
from ._library import library
from ._memory import Memory
from ._options import Fields


class Plan:
    """The fields of an mctp_simulation. It can be pickled."""

    def __init__(self, fields: Fields, pilot: Dataset | None = None) -> None:
        self.fields = fields
        self.pilot = pilot
        self.keys = {} if pilot is None else pilot.keys

    def struct(self) -> _abi.Simulation:
        simulation = _abi.Simulation()
        library.mctp_simulation_init(ctypes.byref(simulation), ctypes.sizeof(simulation))
        memory = simulation.memory = Memory()  # It lives as long as the struct.
        for name, value in self.fields.items():
            if name in simulation.counts:
                setattr(simulation, simulation.counts[name], len(value))
                value = memory.array(value)
            elif name == "methods":
                value = memory.names(value)
            setattr(simulation, name, value)
        if self.pilot is not None:
            simulation.pilot = memory.struct(self.pilot.struct())
        return simulation
