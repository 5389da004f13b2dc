#include "store/networks.h"

#include "store/document.h"

static void put_switches(json_object *object, const Neighbours *neighbours, Time now) {
    json_object *list = tree_put_array(object, "switches");
    for (size_t i = 0; i < neighbours->count; i++) {
        const Neighbour *neighbour = &neighbours->list[i];
        if (!neighbour->present || neighbour->until <= now)
            continue;
        json_object *item = tree_put_object(list, NULL);
        tree_put_text(item, "chassis", neighbour->chassis);
        tree_put_text(item, "port", neighbour->port);
        tree_put_flag(item, "speaks_med", neighbour->speaks_med);
    }
}

static void put_network(json_object *object, const Attachment *at, Time now) {
    const Link *link = &at->link;
    tree_put_text(object, "interface", link->name);
    tree_put_flag(object, "wireless", link->wireless);
    json_object *subnets = tree_put_array(object, "subnets");
    for (size_t i = 0; i < link->mark.n_subnets; i++)
        tree_put_text(subnets, NULL, subnet_text(link->mark.subnets[i]).text);
    if (link->gateway.address != 0)
        tree_put_text(object, "router", ipv4_text(link->gateway.address).text);
    if (at->stay.gateway.hardware != 0)
        tree_put_text(object, "gateway", mac_text(at->stay.gateway.hardware).text);
    if (link->access_point.bssid != 0)
        tree_put_text(object, "bssid", mac_text(link->access_point.bssid).text);
    if (link->access_point.ssid_size > 0) {
        AUTO_FREE char *ssid = ssid_text(&link->access_point);
        tree_put_text(object, "ssid", ssid);
    }
    put_switches(object, &at->stay.neighbours, now);

    json_object *unanswered = tree_put_array(object, "unanswered");
    for (Protocol protocol = 0; protocol < PROTOCOL_COUNT; protocol++)
        if (at->unanswered[protocol])
            tree_put_text(unanswered, NULL, protocol_names[protocol]);
}

json_object *document_of_networks(const Store *store, Time now) {
    json_object *document = tree_new();
    tree_put_count(document, "version", DOCUMENT_VERSION);
    json_object *networks = tree_put_array(document, "networks");
    for (size_t i = 0; i < store->attachments.count; i++) {
        const Attachment *at = store->attachments.list[i];
        if (at->rank >= 0 && at->link.up)
            put_network(tree_put_object(networks, NULL), at, now);
    }
    return document;
}
