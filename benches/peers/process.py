"""A peer in an interpreter of its own: a line of JSON in, a line of JSON out."""

import json
import subprocess
from contextlib import contextmanager


@contextmanager
def serving(python, script):
    """A function that puts a question to `script`. Starting it is not timed."""
    pipe = subprocess.PIPE
    with subprocess.Popen([python, "-P", script], stdin=pipe, stdout=pipe, text=True) as server:

        def reply():
            if line := server.stdout.readline():
                return line
            raise RuntimeError(f"{script.name} stopped: check that {python} has what it imports")

        def ask(question):
            print(json.dumps(question), file=server.stdin, flush=True)
            return json.loads(reply())

        try:
            reply()
            yield ask
        finally:
            server.kill()
