#include "network/link-message.h"

#include <libmnl/libmnl.h>
#include <linux/if.h>
#include <linux/if_arp.h>
#include <linux/rtnetlink.h>
#include <string.h>

#include "base/text.h"

/* Any other kind counts as a tunnel: either it leads elsewhere or, like an Open vSwitch port, it
 * does not show a replug. Plain hardware has no kind. */
static const struct {
    const char *name;
    LinkKind kind;
} kinds[] = {
    { "dsa", LINK_PHYSICAL },   { "ipoib", LINK_PHYSICAL },  { "dummy", LINK_PHYSICAL },
    { "ifb", LINK_PHYSICAL },   { "veth", LINK_VETH },       { "netkit", LINK_VETH },
    { "bridge", LINK_MASTER },  { "bond", LINK_MASTER },     { "team", LINK_MASTER },
    { "vlan", LINK_STACKED },   { "macvlan", LINK_STACKED }, { "macvtap", LINK_STACKED },
    { "ipvlan", LINK_STACKED }, { "ipvtap", LINK_STACKED },  { "macsec", LINK_STACKED },
};

static Bytes payload(const struct nlattr *attribute) {
    return attribute
               ? (Bytes){ mnl_attr_get_payload(attribute), mnl_attr_get_payload_len(attribute) }
               : (Bytes){ 0 };
}

static uint32_t number(const struct nlattr *attribute) {
    return payload(attribute).size == 4 ? mnl_attr_get_u32(attribute) : 0;
}

static const char *text(const struct nlattr *attribute) {
    return attribute && mnl_attr_validate(attribute, MNL_TYPE_NUL_STRING) == 0
               ? mnl_attr_get_str(attribute)
               : "";
}

static int collect(const struct nlattr *attribute, void *userdata) {
    const struct nlattr **attributes = userdata;
    if (mnl_attr_get_type(attribute) <= IFLA_MAX)
        attributes[mnl_attr_get_type(attribute)] = attribute;
    return MNL_CB_OK;
}

static LinkKind kind_of(const struct ifinfomsg *link, const struct nlattr *info, const char *name) {
    const struct nlattr *nested[IFLA_MAX + 1] = { 0 };
    if (link->ifi_flags & IFF_LOOPBACK)
        return LINK_LOOPBACK;
    if (info)
        mnl_attr_parse_nested(info, collect, nested);
    for (size_t i = 0; i < COUNT(kinds); i++)
        if (text_equal(text(nested[IFLA_INFO_KIND]), kinds[i].name))
            return kinds[i].kind;
    /* An L2TP pseudowire has no kind either; only its usual name gives it away. */
    bool hardware = !nested[IFLA_INFO_KIND] && strncmp(name, "l2tpeth", 7) != 0 &&
                    (link->ifi_type == ARPHRD_ETHER || link->ifi_type == ARPHRD_INFINIBAND);
    return hardware ? LINK_PHYSICAL : LINK_TUNNEL;
}

/* Linux allows nearly any byte in a name; JSON and D-Bus do not. */
static void copy_name(char name[IF_NAMESIZE], const char *raw) {
    text_copy(name, IF_NAMESIZE, raw);
    if (!text_is_printable(bytes_of_text(name)))
        for (char *c = name; *c; c++)
            if ((unsigned char)*c < 0x20 || (unsigned char)*c > 0x7e)
                *c = '?';
}

bool link_message_read(const struct nlmsghdr *message, LinkEntry *entry) {
    const struct nlattr *attributes[IFLA_MAX + 1] = { 0 };
    const struct ifinfomsg *link = mnl_nlmsg_get_payload(message);
    /* A bridge sends RTM_DELLINK in its own family for a port that merely leaves it. */
    if (mnl_nlmsg_get_payload_len(message) < sizeof *link || link->ifi_family != AF_UNSPEC)
        return false;
    mnl_attr_parse(message, sizeof *link, collect, attributes);
    /* Wireless events come as RTM_NEWLINK with almost no attributes. */
    if (!attributes[IFLA_CARRIER_CHANGES])
        return false;

    Bytes hardware = payload(attributes[IFLA_ADDRESS]);
    /* A Wi-Fi link may go dormant while it roams, without losing its carrier. */
    bool dormant = bytes_at(payload(attributes[IFLA_OPERSTATE]), 0) == IF_OPER_DORMANT;
    *entry = (LinkEntry){
        .stamp = { (uint32_t)link->ifi_index, number(attributes[IFLA_CARRIER_CHANGES]),
                   hardware.size > 0 ? bytes_hash(hardware) : 0 },
        .kind = kind_of(link, attributes[IFLA_LINKINFO], text(attributes[IFLA_IFNAME])),
        .master = number(attributes[IFLA_MASTER]),
        .up = (link->ifi_flags & IFF_LOWER_UP) && !dormant,
        .ethernet = link->ifi_type == ARPHRD_ETHER && hardware.size == sizeof entry->hardware,
        .mtu = number(attributes[IFLA_MTU]),
    };
    if (entry->kind == LINK_STACKED && !attributes[IFLA_LINK_NETNSID])
        entry->lower = number(attributes[IFLA_LINK]);
    if (entry->ethernet)
        write_bytes(&WRITER_ON(entry->hardware), hardware);
    copy_name(entry->name, text(attributes[IFLA_IFNAME]));
    return true;
}

bool link_entry_equal(const LinkEntry *a, const LinkEntry *b) {
    return text_equal(a->name, b->name) && a->stamp.carrier_changes == b->stamp.carrier_changes &&
           a->stamp.address == b->stamp.address && a->kind == b->kind && a->master == b->master &&
           a->lower == b->lower && a->up == b->up && a->mtu == b->mtu;
}

bool address_message_read(const struct nlmsghdr *message, uint32_t *index, Address *address,
                          bool *usable) {
    const struct nlattr *attributes[IFLA_MAX + 1] = { 0 };
    const struct ifaddrmsg *header = mnl_nlmsg_get_payload(message);
    if (mnl_nlmsg_get_payload_len(message) < sizeof *header)
        return false;
    mnl_attr_parse(message, sizeof *header, collect, attributes);

    bool ipv6 = header->ifa_family == AF_INET6;
    Bytes bytes = payload(attributes[IFA_LOCAL] ? attributes[IFA_LOCAL] : attributes[IFA_ADDRESS]);
    if (!(ipv6 ? bytes.size == 16 : header->ifa_family == AF_INET && bytes.size == 4))
        return false;
    *index = header->ifa_index;
    *address = (Address){ .family = header->ifa_family,
                          .dynamic = !(header->ifa_flags & IFA_F_PERMANENT) };
    memcpy(&address->bytes, bytes.data, bytes.size);
    /* Privacy addresses come and go daily, and 169.254/16 means that no DHCP server answered. */
    *usable = message->nlmsg_type == RTM_NEWADDR &&
              (ipv6 ? !(header->ifa_flags & (IFA_F_TENTATIVE | IFA_F_DADFAILED | IFA_F_TEMPORARY))
                    : !(bytes_at(bytes, 0) == 169 && bytes_at(bytes, 1) == 254));
    return true;
}
