"""Forks while another thread's searches unpack the models. It needs a process that has never searched."""

import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import keytwist

LANGUAGES = ["en", "de", "pl", "ru"]
GIVE_UP_SECONDS = 120


def search(language: str) -> list[keytwist.Report]:
    text = "щъэфцжйхъщэцфжхйъцщэ" if language == "ru" else "xqzjvkwpqzxjvbqkzwxj"
    return keytwist.crack_many([text] * 3, language=language, cipher="vigenere", max_period=6, threads=1)


def child_searches(language: str) -> bool:
    if (child := os.fork()) == 0:
        signal.alarm(GIVE_UP_SECONDS)
        os._exit(0 if len(search(language)) == 3 else 1)
    return os.waitpid(child, 0)[1] == 0


def survives(language: str) -> bool:
    with ThreadPoolExecutor(1) as thread:
        first = thread.submit(search, language)
        time.sleep(0.01)
        return child_searches(language) and first.result() == search(language)


if __name__ == "__main__":
    print(all(map(survives, LANGUAGES)))
