#!/usr/bin/env python3
"""Stands between lightcts and an agent's command, as a link that is slow or unsound."""

import argparse
import os
import select
import subprocess
import sys
import time
from pathlib import Path

START, END = b"\xf9", b"\xfa"
TROUBLES = ("cut", "stall", "damage-request", "damage-answer", "lose-answer")


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--delay", type=float, default=0, help="seconds for each round trip")
    parser.add_argument("--chatter", action="store_true", help="text and noise between frames")
    parser.add_argument("--trouble", choices=TROUBLES)
    parser.add_argument("--at", type=int, default=0, help="the batch that meets the trouble")
    parser.add_argument("--times", type=int, default=1, help="how many starts meet it")
    parser.add_argument("--starts", type=Path, help="counts them")
    parser.add_argument("--log", type=Path, help="a line a batch: bytes sent, bytes received")
    parser.add_argument("command", nargs="+")
    return parser.parse_args()


def send(descriptor: int, data: bytes) -> None:
    while data:
        data = data[os.write(descriptor, data):]


def damaged(data: bytes) -> bytes:
    return data[:2] + bytes([data[2] ^ 1]) + data[3:]


def relay(options: argparse.Namespace, to_agent: int, from_agent: int) -> None:
    trouble = options.trouble
    if options.starts:
        with options.starts.open("a") as starts:
            starts.write("x")
            trouble = trouble if starts.tell() <= options.times else None
    log = os.open(options.log or os.devnull, os.O_WRONLY | os.O_APPEND | os.O_CREAT)
    batches = received = 0
    request = b""
    while True:
        source = select.select([0, from_agent], [], [])[0][0]
        data = os.read(source, 1 << 20)
        if not data:
            return
        if source == 0:
            request += data
            if not request.endswith(END):
                continue
            data, request = request, b""
            if START + b"R" in data:
                batches += 1
                send(log, f"{len(data)} {received}\n".encode())
                received = 0
            time.sleep(options.delay)
        else:
            received += len(data)
        if trouble and batches >= options.at and (source == 0) == (trouble == "damage-request"):
            if trouble == "cut":
                return
            time.sleep(3600 if trouble == "stall" else 0)
            data, trouble = b"" if trouble == "lose-answer" else damaged(data), None
        if options.chatter:
            data = data.replace(START, b"eth0: link is up\r\n\xf9\x00\xfb\xff" + START)
        send(to_agent if source == 0 else 1, data)


def main() -> int:
    options = arguments()
    with subprocess.Popen(options.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as agent:
        assert agent.stdin and agent.stdout
        relay(options, agent.stdin.fileno(), agent.stdout.fileno())
        agent.kill()
    return 255


if __name__ == "__main__":
    sys.exit(main())
