"""Places as option bytes, encoded without the product's help."""

import json
from pathlib import Path

CASES = json.loads((Path(__file__).parents[1] / "cases.json").read_text())["cases"]
CATYPES = {"language": 0, "A1": 1, "A3": 3, "HNO": 19, "LMK": 21, "LOC": 22, "NAM": 23, "PC": 24,
           "BLD": 25, "FLR": 27, "ROOM": 28, "RD": 34, "extension": 40, "script": 128}


def elements(**values):
    return b"".join(bytes([CATYPES[name], len(value.encode())]) + value.encode()
                    for name, value in values.items())


def civic(country, what=2, **values):
    return bytes([what]) + country.encode() + elements(**values)


def coordinates(latitude, longitude, precision=20, last=0x41):
    fields = [precision << 34 | round(angle * 2**25) % 2**34 for angle in (latitude, longitude)]
    return b"".join(field.to_bytes(5, "big") for field in fields) + bytes(5) + bytes([last])


def labels(name):
    return b"".join(bytes([len(label)]) + label.encode() for label in name.split(".")) + b"\0"


def salem(room=None, **more):
    return civic("US", **SALEM_ADDRESS, **more, **({"ROOM": room} if room else {}))


def lease_options(address, point):
    """All nine options."""
    lost, domain = labels("lost.example.com"), labels("access.example.net")
    return {99: address, 123: coordinates(*point, last=1), 144: coordinates(*point), 137: lost,
            213: domain, 36: address, 63: coordinates(*point), 51: lost, 57: domain}


SALEM_ADDRESS = dict(A1="OR", A3="Salem", RD="Alder St", HNO="12")
MUNICH_ADDRESS = dict(A1="Bayern", A3="München", RD="Marienplatz", HNO="8", LMK="Rathaus", FLR="2",
                      PC="80331", ROOM="204")
CHICAGO_ADDRESS = dict(A1="IL", A3="Chicago", RD="Wacker", HNO="233", FLR="103", PC="60606")
LONG_ADDRESS = dict(MUNICH_ADDRESS, LOC="ä" * 125, NAM="n" * 200, BLD="b" * 83)
MUNICH = lease_options(civic("DE", language="de", **MUNICH_ADDRESS), (48.1377, 11.576))
CHICAGO = lease_options(civic("US", **CHICAGO_ADDRESS), (41.87884, -87.63602))
LONG = {99: civic("DE", **LONG_ADDRESS), 36: civic("DE", **LONG_ADDRESS)}
WRONG = civic("US", A3="Wrong", RD="Way")
