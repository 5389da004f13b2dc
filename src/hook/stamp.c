#include "hook/stamp.h"

#include <errno.h>
#include <linux/rtnetlink.h>
#include <string.h>
#include <sys/socket.h>

#include "base/text.h"

bool stamp_read(const char *interface, LinkStamp *stamp, Problem *problem) {
    struct {
        struct nlmsghdr header;
        struct ifinfomsg link;
        struct rtattr name_header;
        char name[IF_NAMESIZE];
        struct rtattr filter_header;
        uint32_t filter;
    } request = {
        .header = { .nlmsg_len = sizeof request,
                    .nlmsg_type = RTM_GETLINK,
                    .nlmsg_flags = NLM_F_REQUEST },
        .name_header = { .rta_len = RTA_LENGTH(IF_NAMESIZE), .rta_type = IFLA_IFNAME },
        .filter_header = { .rta_len = RTA_LENGTH(4), .rta_type = IFLA_EXT_MASK },
        .filter = RTEXT_FILTER_SKIP_STATS,
    };
    struct {
        struct nlmsghdr header;
        struct ifinfomsg link;
        uint8_t attributes[4096]; /* those wanted come first */
    } reply;

    /* An alias such as eth0:1 shares its link's cable. */
    text_copy(request.name, strcspn(interface, ":") + 1, interface);
    AUTO_CLOSE int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC | SOCK_NONBLOCK, NETLINK_ROUTE);
    ssize_t size = fd < 0 || send(fd, &request, sizeof request, 0) < 0
                       ? -1
                       : recv(fd, &reply, sizeof reply, 0);
    if (size < 0)
        return fail(problem, "cannot ask the kernel about the link: %s", strerror(errno));

    *stamp = (LinkStamp){ 0 };
    size -= (ssize_t)NLMSG_LENGTH(sizeof reply.link);
    if (size < 0 || reply.header.nlmsg_type != RTM_NEWLINK)
        return true;
    stamp->index = (uint32_t)reply.link.ifi_index;
    /* Netlink counts in the machine's own byte order, and pads each attribute. */
    Reader attributes = { .bytes = { reply.attributes, (size_t)size } };
    for (struct rtattr header; reader_left(&attributes) >= sizeof header;) {
        memcpy(&header, read_bytes(&attributes, sizeof header).data, sizeof header);
        Bytes value = read_bytes(&attributes, header.rta_len - sizeof header);
        read_bytes(&attributes, RTA_ALIGN(value.size) - value.size);
        if (header.rta_type == IFLA_CARRIER_CHANGES && value.size == sizeof stamp->carrier_changes)
            memcpy(&stamp->carrier_changes, value.data, value.size);
        else if (header.rta_type == IFLA_ADDRESS)
            stamp->address = bytes_hash(value);
    }
    return true;
}
