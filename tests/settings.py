"""The real settings, in a data folder of their own. SOPPESA_TEST_DATABASE_URL chooses PostgreSQL."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("SOPPESA_") and "TEST" not in name]:
    del os.environ[name]
os.environ["SOPPESA_DATA_DIR"] = tempfile.mkdtemp(prefix="soppesa-tests-")
os.environ["DATABASE_URL"] = os.environ.get("SOPPESA_TEST_DATABASE_URL", "")
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"  # Playwright keeps an event loop in the test thread
os.environ["SOPPESA_PORTAL_URL"] = "http://127.0.0.1:9"  # no test may reach the real one
os.environ |= dict.fromkeys(("SOPPESA_API_RATE", "SOPPESA_UPLOAD_RATE", "SOPPESA_LOGIN_RATE"), "0")
atexit.register(shutil.rmtree, os.environ["SOPPESA_DATA_DIR"], ignore_errors=True)

from comparator.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
