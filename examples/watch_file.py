#!/usr/bin/env python3
"""Prints the place at each change, from the JSON file alone."""

import json
import time
from datetime import datetime, timezone
from typing import Any


def read_document() -> dict[str, Any]:
    # Open the file anew each time: it is replaced, never rewritten.
    try:
        with open("/run/geoloc/location.json", encoding="utf-8") as file:
            document: dict[str, Any] = json.load(file)
            return document
    except OSError:
        return {"state": "none"}


def describe(document: dict[str, Any]) -> str:
    now = datetime.now(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ")
    if document["state"] != "current" or document.get("expires", now) < now:
        return "no location"
    if "civic" in document:
        return str(document["civic"]["formatted"])
    if "coordinates" in document:
        return "{latitude}, {longitude}".format_map(document["coordinates"])
    return f"ELIN {document['elin']}"


def main() -> None:
    shown = None
    while True:
        place = describe(read_document())
        if place != shown:
            print(place, flush=True)
            shown = place
        time.sleep(0.5)  # or wait for IN_MOVED_TO and IN_DELETE on /run/geoloc with inotify


if __name__ == "__main__":
    main()
