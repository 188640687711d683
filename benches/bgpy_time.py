"""Times BGPy on one forged-origin hijack for each victim. The arguments are CAIDA's file, the attacker and the victims.

It prints, for each victim, the seconds that seeding and propagation took, and how many ASes chose the attacker's route.
"""

import bz2
import json
import sys
import tempfile
import time
from datetime import datetime
from pathlib import Path

from bgpy.as_graphs import CAIDAASGraphCollector, CAIDAASGraphConstructor
from bgpy.shared.enums import Prefixes
from bgpy.simulation_engine import SimulationEngine
from bgpy.simulation_framework import ForgedOriginPrefixHijack, Scenario, ScenarioConfig, ValidPrefix

Paths = dict[int, tuple[int, ...]]


def engine_for(file: Path, folder: Path) -> SimulationEngine:
    unpacked = folder / "relationships.txt"
    unpacked.write_bytes(bz2.decompress(file.read_bytes()))

    class LocalFile(CAIDAASGraphCollector):
        """By default BGPy would download the newest file."""

        def _run(self) -> Path:
            return unpacked

    settings = {"dl_time": datetime.now(), "cache_dir": folder}
    return SimulationEngine(CAIDAASGraphConstructor(LocalFile, as_graph_collector_kwargs=settings).run())


def paths(engine: SimulationEngine, kind: type[Scenario], attacker: int, victim: int) -> tuple[float, Paths]:
    scenario = kind(
        scenario_config=ScenarioConfig(ScenarioCls=kind),
        engine=engine,
        attacker_asns=frozenset([attacker]),
        victim_asns=frozenset([victim]),
    )
    start = time.process_time()
    engine.setup(scenario)
    engine.run(propagation_round=0, scenario=scenario)
    seconds = time.process_time() - start
    routes = {system.asn: system.policy.local_rib.get(Prefixes.PREFIX.value) for system in engine.as_graph}
    return seconds, {asn: route.as_path for asn, route in routes.items() if route}


def hijack(engine: SimulationEngine, attacker: int, victim: int) -> dict[str, float]:
    seconds, hijacked = paths(engine, ForgedOriginPrefixHijack, attacker, victim)
    # Waylay counts only the ASes that have a route when nobody lies.
    _, honest = paths(engine, ValidPrefix, attacker, victim)
    return {"seconds": seconds, "fooled": sum(attacker in hijacked.get(asn, ()) for asn in honest)}


def main() -> None:
    attacker, *victims = map(int, sys.argv[2:])
    with tempfile.TemporaryDirectory() as folder:
        engine = engine_for(Path(sys.argv[1]), Path(folder))
    print(json.dumps([hijack(engine, attacker, victim) for victim in victims]))


if __name__ == "__main__":
    main()
