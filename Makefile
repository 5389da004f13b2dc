# make, make check, make install and make uninstall need only the libraries below.
# The other targets are in tests/targets.mk.

VERSION = 0.1.0

prefix = /usr/local
exec_prefix = $(prefix)
bindir = $(exec_prefix)/bin
sbindir = $(exec_prefix)/sbin
libexecdir = $(exec_prefix)/libexec
datarootdir = $(prefix)/share
datadir = $(datarootdir)
mandir = $(datarootdir)/man
docdir = $(datarootdir)/doc/geoloc
pkglibexecdir = $(libexecdir)/geoloc
sysconfdir = /etc

# Other programs read these, and they look in the same places under any prefix. Where a DHCP
# client looks depends on the distribution.
dhcpcdhookdir := $(shell hooks/directory dhcpcd)
dhclienthookdir := $(shell hooks/directory dhclient)
systemdunitdir = /usr/lib/systemd/system
sysusersdir = /usr/lib/sysusers.d
tmpfilesdir = /usr/lib/tmpfiles.d
dbusdir = /usr/share/dbus-1
polkitdir = /usr/share/polkit-1

BUILD = build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
INSTALL = install
LIBRARIES = libsystemd json-c

WARNINGS = -Wall -Wextra -Wshadow -Wconversion -Wformat=2 -Wstrict-prototypes \
	-Wmissing-prototypes -Wvla -Wno-unused-parameter -Wno-missing-field-initializers
ALL_CPPFLAGS = -D_GNU_SOURCE -Isrc -I$(BUILD) \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(LIBRARIES))) $(CPPFLAGS)
ALL_CFLAGS = -std=gnu11 $(WARNINGS) $(CFLAGS)
# With --as-needed each program keeps only the libraries that it calls.
LIBS = -Wl,--as-needed $(shell $(PKG_CONFIG) --libs $(LIBRARIES)) -lcsv -lm $(LDLIBS)

SOURCES = $(sort $(wildcard src/*/*.c))
OBJECTS = $(SOURCES:%.c=$(BUILD)/%.o)
ARCHIVE = $(BUILD)/libgeoloc.a
PROGRAMS = $(addprefix $(BUILD)/,geolocd geolocctl geoloc-hook geoloc-probe)
TEMPLATES = $(patsubst %.in,$(BUILD)/%,$(wildcard hooks/*.in systemd/*.in))

.PHONY: all install uninstall clean distclean FORCE
.DELETE_ON_ERROR:

all: $(PROGRAMS) $(TEMPLATES)

# Each of these two is rewritten only if it would differ, so what depends on it is
# rebuilt exactly when a directory or a flag has changed.
update = mkdir -p $(@D); printf '%s\n' $(1) | cmp -s - $@ || printf '%s\n' $(1) >$@

$(BUILD)/build-config.h: FORCE
	@$(PKG_CONFIG) --exists --print-errors $(LIBRARIES) || { \
		echo "On Debian: apt-get install pkg-config libsystemd-dev libjson-c-dev libcsv-dev"; \
		exit 1; } >&2
	@$(call update,'#define VERSION "$(VERSION)"' '#define SYSCONFDIR "$(sysconfdir)"' \
		'#define DHCPCD_HOOK "$(dhcpcdhookdir)/70-geoloc"' \
		'#define UDHCPC_SCRIPT "$(pkglibexecdir)/udhcpc.script"' \
		'#define HOOKS_DIRECTORY "$(datadir)/geoloc/hooks"' \
		'#define DHCLIENT_HOOK "$(dhclienthookdir)/geoloc"')

$(BUILD)/directories: FORCE
	@$(call update,'$(sbindir)' '$(pkglibexecdir)')

$(BUILD)/%.o: %.c | $(BUILD)/build-config.h
	@mkdir -p $(@D)
	$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

$(ARCHIVE): $(filter-out %/main.o,$(OBJECTS))
	@rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/geolocd: $(BUILD)/src/daemon/main.o
$(BUILD)/geolocctl: $(BUILD)/src/ctl/main.o
$(BUILD)/geoloc-hook: $(BUILD)/src/hook/main.o
$(BUILD)/geoloc-probe: $(BUILD)/src/probe/main.o
$(PROGRAMS): $(ARCHIVE)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(ARCHIVE) $(LIBS)

$(TEMPLATES): $(BUILD)/%: %.in $(BUILD)/directories systemd/sandbox.conf
	@mkdir -p $(@D)
	sed -e 's|@sbindir@|$(sbindir)|g' -e 's|@pkglibexecdir@|$(pkglibexecdir)|g' \
		-e '/^@sandbox@$$/{r systemd/sandbox.conf' -e 'd;}' $< >$@

# MODE:FILE:DESTINATION
INSTALLED = \
	755:$(BUILD)/geolocd:$(sbindir)/geolocd \
	755:$(BUILD)/geoloc-probe:$(sbindir)/geoloc-probe \
	755:$(BUILD)/geolocctl:$(bindir)/geolocctl \
	755:$(BUILD)/geoloc-hook:$(pkglibexecdir)/geoloc-hook \
	755:$(BUILD)/hooks/udhcpc:$(pkglibexecdir)/udhcpc.script \
	644:$(BUILD)/hooks/dhcpcd:$(dhcpcdhookdir)/70-geoloc \
	755:$(BUILD)/hooks/dhclient:$(dhclienthookdir)/geoloc \
	644:$(BUILD)/hooks/dhcpcd:$(datadir)/geoloc/hooks/dhcpcd \
	755:$(BUILD)/hooks/dhclient:$(datadir)/geoloc/hooks/dhclient \
	644:systemd/geolocd.socket:$(systemdunitdir)/geolocd.socket \
	644:$(BUILD)/systemd/geolocd.service:$(systemdunitdir)/geolocd.service \
	644:$(BUILD)/systemd/geoloc-probe.service:$(systemdunitdir)/geoloc-probe.service \
	644:systemd/sysusers.conf:$(sysusersdir)/geoloc.conf \
	644:systemd/tmpfiles.conf:$(tmpfilesdir)/geoloc.conf \
	644:systemd/org.geoloc.Location1.conf:$(dbusdir)/system.d/org.geoloc.Location1.conf \
	644:$(BUILD)/systemd/org.geoloc.Location1.service:$(dbusdir)/system-services/org.geoloc.Location1.service \
	644:systemd/org.geoloc.Location1.xml:$(dbusdir)/interfaces/org.geoloc.Location1.xml \
	644:systemd/org.geoloc.policy:$(polkitdir)/actions/org.geoloc.policy \
	644:etc/geolocctl.bash:$(datadir)/bash-completion/completions/geolocctl \
	644:etc/location.schema.json:$(datadir)/geoloc/location.schema.json \
	$(foreach text,README.md $(wildcard docs/*.md examples/*.*),644:$(text):$(docdir)/$(text)) \
	$(foreach page,$(wildcard man/*.[158]),644:$(page):$(mandir)/man$(subst .,,$(suffix $(page)))/$(notdir $(page)))
CONFIG = $(DESTDIR)$(sysconfdir)/geoloc/geoloc.conf
TABLES = $(DESTDIR)$(sysconfdir)/geoloc/places.d

field = $(word $(1),$(subst :, ,$(2)))
define newline


endef

# An earlier install may have put them elsewhere, before the client was there.
REMOVE_HOOKS = rm -f $(foreach hook,$(shell hooks/directory --all),"$(DESTDIR)$(hook)")
# What 'systemctl enable' has made.
ENABLED = multi-user.target.wants/geolocd.service multi-user.target.wants/geoloc-probe.service \
	sockets.target.wants/geolocd.socket

# An administrator's geoloc.conf and tables are neither overwritten nor removed.
install: all
	$(REMOVE_HOOKS)
	$(foreach item,$(INSTALLED),$(INSTALL) -D -m $(call field,1,$(item)) $(call field,2,$(item)) \
		"$(DESTDIR)$(call field,3,$(item))"$(newline))
	[ -e "$(CONFIG)" ] || $(INSTALL) -D -m 644 etc/geoloc.conf "$(CONFIG)"
	[ -e "$(TABLES)" ] || $(INSTALL) -d "$(TABLES)"

uninstall:
	$(REMOVE_HOOKS)
	rm -f $(foreach link,$(ENABLED),"$(DESTDIR)/etc/systemd/system/$(link)")
	$(foreach item,$(INSTALLED),rm -f "$(DESTDIR)$(call field,3,$(item))"$(newline))
	if cmp -s etc/geoloc.conf "$(CONFIG)"; then rm "$(CONFIG)"; fi
	for directory in $(sysconfdir)/geoloc/places.d $(sysconfdir)/geoloc \
		$(pkglibexecdir) $(datadir)/geoloc/hooks \
		$(datadir)/geoloc $(docdir)/docs $(docdir)/examples $(docdir); do \
		rmdir "$(DESTDIR)$$directory" 2>/dev/null || :; done

# The unpacked packages and the systemd image take minutes to get, so only distclean removes them.
# They are root's.
clean:
	rm -rf $(filter-out %/peers %/systemd-image %/vm-packages,$(wildcard $(BUILD)/*))

distclean:
	rm -rf $(BUILD)

-include $(OBJECTS:.o=.d)
include tests/targets.mk
