"""Times Sage's train_track on automorphisms, for the benchmark suite (docs/performance.md).

Each line of standard input is a JSON list of images. Each line of output is a JSON object with the
seconds taken to find a train track and its periodic Nielsen loops, and the `verdict`: "hyperbolic",
"not hyperbolic", "reducible", "timeout" or "error".
"""

import importlib
import json
import signal
import sys
import time
from string import ascii_lowercase
from typing import Any

SECONDS = 10


def load() -> Any:
    """The package. Without full Sage, the parts that it needs must be imported first."""
    for part in ["combinat", "modules", "graphs", "groups", "flint", "pari", "gap"]:
        importlib.import_module(f"sage.all__sagemath_{part}")
    return importlib.import_module("train_track")


def verdict(package: Any, images: list[str]) -> str:
    """An irreducible train track is atoroidal if it expands and has no periodic Nielsen loop."""
    rules = ",".join(
        f"{x}->{image}" for x, image in zip(ascii_lowercase, images, strict=False)
    )
    track = package.FreeGroupAutomorphism(rules).train_track(
        stable=True, relative=False
    )
    if not hasattr(track, "periodic_nielsen_loops") or len(track._strata) > 1:
        return "reducible"
    if track.is_expanding() and not track.periodic_nielsen_loops():
        return "hyperbolic"
    return "not hyperbolic"


def expire(*_: object) -> None:
    raise TimeoutError


def main() -> None:
    package = load()
    signal.signal(signal.SIGPROF, expire)
    # The first call imports much more, which is not timed.
    verdict(package, ["ab", "ac", "a"])
    for line in sys.stdin:
        start = time.perf_counter()
        signal.setitimer(signal.ITIMER_PROF, SECONDS)
        try:
            result = {"verdict": verdict(package, json.loads(line))}
        except TimeoutError:
            result = {"verdict": "timeout"}
        except Exception as error:  # noqa: BLE001 - any failure of the peer is a result
            result = {"verdict": "error", "error": repr(error)}
        signal.setitimer(signal.ITIMER_PROF, 0)
        print(
            json.dumps({**result, "seconds": time.perf_counter() - start}), flush=True
        )


if __name__ == "__main__":
    main()
