"""A real server, while the processes that read its uploads hang and die."""

import sys
import time
from concurrent.futures import ThreadPoolExecutor

import httpx
import psutil
import pytest

from comparator.uploads.guard import AT_ONCE
from tests.made_up import meters
from tests.processes import get

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it reads the server's open files from /proc")
YEAR = meters.unareti(meters.curve())["curva.csv"].encode()


def send(server, content=YEAR):
    return httpx.post(
        f"{server}/api/v1/meter?lang=en", files={"files": ("a.csv", content)}, trust_env=False, timeout=90
    )


def stopped_readers(worker, count):
    stopped = set()
    for _ in range(30_000):
        for reader in set(worker.children()) - stopped:
            if "comparator.uploads.child" in reader.cmdline():
                reader.suspend()
                stopped.add(reader)
        if len(stopped) == count:
            return stopped
        time.sleep(0.001)
    raise AssertionError("the readers did not start")


@pytest.mark.slow
def test_other_requests_go_on_while_readers_hang_or_die(installation):
    server = installation.serve()
    worker = psutil.Process(installation.servers[0].pid)
    with ThreadPoolExecutor(AT_ONCE) as pool:
        waiting = [pool.submit(send, server) for _ in range(AT_ONCE)]
        readers = stopped_readers(worker, AT_ONCE)
        assert (get(f"{server}/?kwh=2700").status_code, send(server).status_code) == (200, 503)
        readers.pop().kill()
        messages = sorted(upload.result().json()["errors"]["files"][0][:16] for upload in waiting)
    assert messages == ["One of the files", *["Reading took mor"] * (AT_ONCE - 1)]
    assert send(server).json()["understood"][0]["days_covered"] == 365
    assert worker.children() == [] and not any("pandas" in part.path for part in worker.memory_maps())


@pytest.mark.parametrize("is_chunked", [False, True])
def test_a_households_upload_never_goes_to_the_disk_however_large(installation, is_chunked):
    server = installation.serve()
    worker = psutil.Process(installation.servers[0].pid)
    written_before = worker.io_counters().write_chars

    def body():
        yield from [b"0" * 10**6] * 40
        assert worker.io_counters().write_chars - written_before < 10**6

    headers = {"Content-Type": "multipart/form-data; boundary=x"} | (
        {} if is_chunked else {"Content-Length": "40000000"}
    )
    response = httpx.post(
        f"{server}/api/v1/meter?lang=en", content=body(), headers=headers, trust_env=False, timeout=60
    )
    assert response.status_code == 413 and "larger than 16 MB" in response.text
