"""A real ACPI S3. virtio's carrier shows nothing of it, and e1000e's shows it late."""

import re

import pytest

from lab.documents import room_of
from vm.guest import ending
from vm.networks import Wire

OLD, NEW = "Library", "Canteen"
METHODS = ("Describe", "GetLocation", "GetPidfLo")


@pytest.fixture(params=Wire.ENDS)
def wire(guest, request):
    """The probe has learnt the old room, and the server would now name the new one."""
    wire = Wire(guest, request.param, OLD)
    guest.start_daemon().start_probe().await_room(OLD)
    wire.serve(NEW)
    count = guest.carrier_changes(wire.interface)
    yield wire
    assert (guest.carrier_changes(wire.interface) == count) == (request.param == "virtio_net")


def ask_across_sleep(guest, waiting):
    """Returns each member's first answer after the resume."""
    output = guest.run(f"SYSTEMD_COLORS=0 ask-across-sleep {guest.daemon.pid if waiting else ''}")
    answers = {"before": {}, "after": {}}
    for moment, member, text in re.findall(r"^== (\w+) (\w+)\n(.*?)(?=^== |\Z)", output,
                                           re.M | re.S):
        answers[moment][member] = text
    assert all(OLD in answers["before"][method] for method in METHODS), output
    assert '"current"' in answers["before"]["State"]
    return answers["after"]


def document_in(guest, answer):
    return guest.see(re.search(r'STRING "(.*)";', answer, re.S)[1])


@pytest.mark.parametrize("waiting", [True, False], ids=["waiting call", "first call"])
def test_no_answer_after_a_resume_gives_the_old_place(guest, wire, waiting):
    guest.probe.stop()
    answers = ask_across_sleep(guest, waiting)
    described = document_in(guest, answers["Describe"])
    assert (described["state"], room_of(described)) == ("none", None)
    assert ending(described) == ("link-down", "suspended", OLD)
    assert re.search(r'"state";\s*VARIANT "s" {\s*STRING "none"', answers["GetLocation"])
    assert OLD not in answers["GetLocation"].partition('"last_known"')[0]
    assert answers["GetPidfLo"].strip().endswith(".NoLocation")
    assert '"none"' in answers["State"]
    assert ending(guest.document()) == ("link-down", "suspended", OLD)


def test_probe_brings_the_new_room_after_a_resume(guest, wire):
    answers = ask_across_sleep(guest, waiting=False)
    assert room_of(document_in(guest, answers["Describe"])) != OLD
    assert OLD not in answers["GetPidfLo"]
    guest.await_room(NEW, never=OLD)


def test_daemon_that_did_not_run_during_the_sleep_drops_the_old_place(guest, wire):
    guest.probe.stop()
    # A restart alone keeps the place, so only the sleep can be what ends it.
    guest.daemon.stop()
    assert room_of(guest.start_daemon().describe()) == OLD
    guest.daemon.stop()
    guest.suspend()
    assert ending(guest.start_daemon().describe()) == ("link-down", "suspended", OLD)
    guest.start_probe().await_room(NEW, never=OLD)
