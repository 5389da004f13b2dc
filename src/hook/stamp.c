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
        struct rtattr attributes[256]; /* those wanted come first */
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
    for (struct rtattr *a = reply.attributes; RTA_OK(a, size); a = RTA_NEXT(a, size)) {
        if (a->rta_type == IFLA_CARRIER_CHANGES)
            memcpy(&stamp->carrier_changes, RTA_DATA(a), sizeof stamp->carrier_changes);
        else if (a->rta_type == IFLA_ADDRESS)
            stamp->address = bytes_hash((Bytes){ RTA_DATA(a), RTA_PAYLOAD(a) });
    }
    return true;
}
