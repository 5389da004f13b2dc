import json

import pytest

from lab.contract import validate
from vm.guest import Guest
from vm.networks import Wifi


@pytest.fixture(scope="session")
def booted():
    with Guest() as guest:
        yield guest


@pytest.fixture
def guest(booted):
    """All tests share one boot. Each finds only the bus running, and every link down."""
    yield booted
    seen = booted.seen
    print(booted.logs())
    booted.reset()
    for document in map(json.loads, seen):
        validate(document)


@pytest.fixture
def wifi(guest):
    """Both access points are on the air, and neither is joined."""
    return Wifi(guest)
