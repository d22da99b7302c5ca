"""Speed and memory, each beside a baseline from the same run: `python3 run.py bench [NAME...]`."""
