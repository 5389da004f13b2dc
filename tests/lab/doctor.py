"""Asking geolocctl doctor, and doing what it says."""

import json
import signal

from lab.sandbox import NOBODY, run, wait_for


def diagnose(user=NOBODY):
    result = run("geolocctl doctor --json", user=user, check=False)
    report = json.loads(result.stdout)
    assert report["status"] == ("problem" if result.returncode else "ok")
    return result.returncode, report["checks"]


def expect(name, message, remedy="", status=3, user=NOBODY):
    """Waits until doctor names this problem, and returns its finding."""
    seen = []

    def named():
        seen[:] = diagnose(user)
        return message in seen[1][-1]["message"]

    try:
        wait_for(named, repr(message))
    finally:
        print(*seen[1], sep="\n")
    *earlier, problem = seen[1]
    assert (seen[0], problem["name"], problem["status"]) == (status, name, "problem")
    assert remedy in problem["remedy"] and all(check["status"] != "problem" for check in earlier)
    return problem


def systemctl(lab, verb, *arguments):
    """What systemd does for the commands that doctor gives. tests/systemd has the real one."""
    for unit in (word for word in arguments if word != "--now"):
        process, start = {"geolocd": (lab.daemon, lab.start_daemon),
                          "geoloc-probe": (lab.probe, lab.start_probe),
                          "dbus": (lab.bus, lab.start_bus)}[unit]
        running = process and process.poll() is None
        if running and verb == "restart":
            process.stop()
            start()
        elif running and "reload" in verb:
            done = process.output().count("Reloaded")
            process.send_signal(signal.SIGHUP)
            process.expect("Reloaded", done + 1)
        elif not running and verb != "try-reload-or-restart":
            start()


def carry_out(lab, commands):
    assert commands
    for command in commands:
        if command.startswith("systemctl "):
            systemctl(lab, *command.split()[1:])
        else:
            shell = lab.start(["sh", "-c", command])
            assert shell.wait(60) == 0, shell.output()


def cure(lab, problem, city="München"):
    """Runs the remedy's commands, which must bring the place and satisfy doctor."""
    carry_out(lab, problem["commands"])
    lab.await_city(city)
    wait_for(lambda: diagnose(None)[0] == 0, "a healthy machine")
