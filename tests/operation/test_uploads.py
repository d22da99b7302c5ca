"""A real server, while the processes that read its uploads hang and die."""

import sys
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection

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


def readers_of(worker):
    return {reader for standby in worker.children() for reader in standby.children()}


def stopped_readers(worker, count):
    stopped = set()
    for _ in range(30_000):
        for reader in readers_of(worker) - stopped:
            if any("pandas" in part.path for part in reader.memory_maps()):  # it has its file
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
    assert not psutil.wait_procs(readers_of(worker), timeout=10)[1]
    assert not any("pandas" in part.path for part in worker.memory_maps())


def has_ended(process, seconds):
    """An orphan stays a zombie where nothing clears it away, as in a container."""
    for _ in range(seconds * 20):
        try:
            if process.status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.05)
    return False


@pytest.mark.slow
def test_a_reader_ends_when_its_client_leaves_or_its_server_is_killed(installation):
    address = httpx.URL(installation.serve())
    worker = psutil.Process(installation.servers[0].pid)

    def begin_an_upload():
        request = httpx.Request("POST", address, files={"files": ("a.csv", YEAR)})
        connection = HTTPConnection(address.host, address.port)
        connection.request("POST", "/api/v1/meter", request.read(), dict(request.headers))
        return connection, *stopped_readers(worker, 1)

    connection, reader = begin_an_upload()
    connection.close()
    assert has_ended(reader, 10), "it would be stopped only at 15 seconds"

    connection, reader = begin_an_upload()
    (standby,) = worker.children()
    worker.kill()
    assert has_ended(reader, 10) and has_ended(standby, 10)
    connection.close()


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
