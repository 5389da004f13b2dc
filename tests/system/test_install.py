"""make install and make uninstall."""

import shutil
import subprocess

import pytest

from lab.machine import Machine
from lab.network import Cable
from lab.places import MUNICH
from lab.sandbox import ENVIRONMENT, TOP


def make(*arguments, source=TOP):
    subprocess.run(["make", "-s", "-j2", "-C", source, *arguments], check=True, env=ENVIRONMENT)


def files_in(root):
    return {str(path.relative_to(root)) for path in root.rglob("*") if path.is_file()}


def test_install_under_any_prefix_and_uninstall(tmp_path):
    root = tmp_path / "root"
    variables = [f"BUILD={tmp_path}/build", "CFLAGS=-O0", f"DESTDIR={root}", "prefix=/opt/g"]
    make("install", *variables)
    assert files_in(root) >= {
        "opt/g/sbin/geolocd", "opt/g/bin/geolocctl", "opt/g/share/man/man8/geolocd.8",
        "usr/lib/systemd/system/geolocd.socket", "usr/lib/sysusers.d/geoloc.conf",
        "usr/share/dbus-1/system.d/org.geoloc.Location1.conf", "etc/geoloc/geoloc.conf",
        "usr/share/dbus-1/system-services/org.geoloc.Location1.service"}
    hook, = root.rglob("70-geoloc")
    assert '"/opt/g/libexec/geoloc/geoloc-hook"' in hook.read_text()
    assert "=/opt/g/sbin/geolocd\n" in (root / "usr/lib/systemd/system/geolocd.service").read_text()
    assert "libsystemd" not in subprocess.check_output(
        ["ldd", root / "opt/g/libexec/geoloc/geoloc-hook"], text=True)
    make("uninstall", *variables)
    assert files_in(root) == set()

    make("install", *variables)
    (root / "etc/geoloc/geoloc.conf").write_text("# mine\n")
    make("install", *variables)
    make("uninstall", *variables)
    assert (root / "etc/geoloc/geoloc.conf").read_text() == "# mine\n"


@pytest.mark.skipif(not (TOP / ".git").exists(), reason="this is no git checkout")
def test_tree_installed_from_a_clone_does_the_job_without_the_clone(tmp_path):
    clone, root = tmp_path / "clone", tmp_path / "root"
    # Under sudo the checkout is another user's.
    (tmp_path / ".gitconfig").write_text("[safe]\ndirectory=*\n")
    subprocess.run(["git", "clone", "-q", TOP.as_uri(), clone], check=True,
                   env={**ENVIRONMENT, "HOME": str(tmp_path)})
    make(source=clone)
    make("install", f"DESTDIR={root}", source=clone)
    shutil.rmtree(clone)

    with Machine(installed=root) as machine:
        site = machine.site()
        site.dnsmasq(MUNICH)
        Cable("eth0").plug(site)
        machine.boot().dhcpcd()
        assert machine.await_city("München") == machine.call("GetLocation")
