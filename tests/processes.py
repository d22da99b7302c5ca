"""The product as an operator runs it: real processes on a data folder of their own."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
import uuid
from pathlib import Path
from urllib.parse import urlsplit

import httpx

ROOT = Path(__file__).resolve().parent.parent
POSTGRES = os.environ.get("SOPPESA_TEST_DATABASE_URL")


def on_postgres(statement):
    import psycopg

    with psycopg.connect(POSTGRES, autocommit=True) as connection:
        connection.execute(statement)


class Installation:
    def __init__(self, folder, *, sqlite=False, copy_of=None):
        self.folder, self.servers, self.password = folder, [], None
        self.command = [sys.executable, str(ROOT / "manage.py")]
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("DJANGO_")}
        self.env = inherited | {"SOPPESA_DATA_DIR": str(folder), "LC_ALL": "en_GB.UTF-8", "DATABASE_URL": ""}
        self.database = None if sqlite or not POSTGRES else f"soppesa_{uuid.uuid4().hex}"
        if copy_of:
            shutil.copytree(copy_of.folder, folder)
        if self.database:
            on_postgres(
                f"CREATE DATABASE {self.database} TEMPLATE {copy_of.database if copy_of else 'template1'}"
            )
            self.env["DATABASE_URL"] = urlsplit(POSTGRES)._replace(path=f"/{self.database}").geturl()

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.stop()
        if self.database:
            on_postgres(f"DROP DATABASE {self.database} WITH (FORCE)")

    def run(self, *arguments, stdin=None, check=True):
        command = [*self.command, *map(str, arguments)]
        done = subprocess.run(
            command, input=stdin, env=self.env, capture_output=True, encoding="utf-8", timeout=120
        )
        assert not check or done.returncode == 0, done.stderr
        return done

    def compare(self, request, *arguments):
        return json.loads(self.run("compare", "--json", "-", *arguments, stdin=json.dumps(request)).stdout)

    def start(self, *arguments):
        command = [*self.command, *map(str, arguments)]
        with self.log_file.open("a") as log:
            self.servers.append(
                subprocess.Popen(command, env=self.env, stdout=subprocess.PIPE, stderr=log, text=True)
            )
        return self.servers[-1]

    @property
    def log_file(self):
        return self.folder.with_suffix(".log")

    def serve(self, *arguments):
        """Starts a server and returns its address."""
        self.printed = ""
        for line in self.start("serve", "--port", "0", *arguments).stdout:
            self.printed += line
            if line.startswith("Password: "):
                self.password = line.split()[1]
            if address := re.search(r"is at (\S+)/", line):
                return address[1]
        raise AssertionError(self.log_file.read_text())

    def wait_until_loaded(self, *servers):
        """A server goes on with the old offers until it has loaded the new."""
        (stored,) = json.loads(self.run("dumpdata", "comparator.DataVersion").stdout)
        for server in servers:
            for _ in range(600):
                if get(f"{server}/health").json()["data_version"] == stored["fields"]["token"]:
                    break
                time.sleep(0.1)
            else:
                raise AssertionError(f"{server} did not load the import")

    def stop(self):
        for server in self.servers:
            server.kill()
            server.communicate()
        self.servers.clear()


def get(address, **more):
    return httpx.get(address, trust_env=False, timeout=60, **more)


def post_request(address, request):
    return httpx.post(f"{address}/api/v1/compare?lang=en", json=request, trust_env=False, timeout=60)
