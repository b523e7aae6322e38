# SPDX-License-Identifier: GPL-2.0-only
"""Usage: airplay-sender.py TITLE ARTIST

Plays to the shairport-sync on the loopback as a phone would, but sends only tags
and no sound. The session lasts until this is killed.
"""
import signal
import socket
import struct
import sys

connection = socket.create_connection(("127.0.0.1", 5000)).makefile("rwb")
sequence = 0


def request(method: str, header: str = "", body: bytes = b"") -> None:
    global sequence
    sequence += 1
    lines = [f"{method} rtsp://127.0.0.1/1 RTSP/1.0", f"CSeq: {sequence}",
             "User-Agent: AirPlay/1", header, f"Content-Length: {len(body)}"]
    connection.write("\r\n".join(filter(None, lines)).encode() + b"\r\n\r\n" + body)
    connection.flush()
    status = connection.readline()
    if b" 200 " not in status:
        sys.exit(f"{method}: {status!r}")
    while connection.readline().strip():
        pass


def dmap(tag: bytes, value: bytes) -> bytes:
    return tag + struct.pack(">I", len(value)) + value


request("ANNOUNCE", "Content-Type: application/sdp",
        b"v=0\r\nm=audio 0 RTP/AVP 96\r\na=rtpmap:96 L16/44100/2\r\n")
request("SETUP", "Transport: RTP/AVP/UDP;unicast;mode=record;control_port=7001;timing_port=7002")
request("RECORD")
request("SET_PARAMETER", "Content-Type: application/x-dmap-tagged",
        dmap(b"mlit", dmap(b"minm", sys.argv[1].encode()) + dmap(b"asar", sys.argv[2].encode())))
signal.pause()
