/* What identifies each link's network, as the document that DescribeNetworks gives. No I/O. */
#pragma once

#include "render/tree.h"
#include "store/store.h"

/* The caller owns the tree. */
json_object *document_of_networks(const Store *store, Time now);
