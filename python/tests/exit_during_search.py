"""Exits slowly while a daemon thread works. Run it with `search` or `method`, and the seconds to wait."""

import random
import string
import sys
import threading
import time

import keytwist

NOISE = "".join(random.Random(1).choices(string.ascii_uppercase, k=500))
WORK = {
    "search": lambda: keytwist.crack_many([NOISE] * 1000),
    "method": lambda: keytwist.experiment(prose="We counted the birds on the cliffs. " * 5000, method=lambda *_: 2),
}


class Slow:
    """Keeps the interpreter shutting down for long enough that the thread meets it so."""

    def __del__(self, sleep=time.sleep):
        sleep(0.5)


def work():
    started.set()
    while True:
        WORK[sys.argv[1]]()


# The thread keeps this module alive, so the object has to be in another.
sys.slow = Slow()
started = threading.Event()
threading.Thread(target=work, daemon=True).start()
started.wait()
time.sleep(float(sys.argv[2]))
