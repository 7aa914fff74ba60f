// SPDX-License-Identifier: GPL-2.0-only
/* Follows and checks the links between ports. */
#include "checks.h"

#define MAX_BRIDGES	8
#define NO_PICTURE	"The display does not come up, or the picture is wrong."
#define RELINK		"Link the two ends to each other. If two overlays describe one panel node, apply only one, or rename the second panel."
/* Names and compatibles of the bridges that can lead to a panel */
#define BRIDGES		"*ldb* *lvds* *oldi* *dsi* *hdmi*"

static const struct node *ports_of(const struct node *device)
{
	return find_child(device, "ports") ?: device;
}

struct node *find_port(const struct node *device, u32 id)
{
	for (struct node *port = ports_of(device)->child; port; port = port->sibling)
		if (is_named(port, "port") && read_cell(port, "reg", 0) == id)
			return port;

	return NULL;
}

struct node *find_endpoint(const struct node *device, u32 port_id)
{
	const struct node *port = find_port(device, port_id);

	return port ? find_child(port, "endpoint") : NULL;
}

static struct node *other_end(const struct node *endpoint)
{
	return read_node(endpoint, "remote-endpoint");
}

/* Return NULL if @endpoint is not inside a port. */
static struct node *device_of(const struct node *endpoint)
{
	struct node *port = endpoint ? endpoint->parent : NULL;

	if (!port || !port->parent || !is_named(port, "port"))
		return NULL;

	return is_named(port->parent, "ports") ? port->parent->parent : port->parent;
}

struct node *find_remote(const struct node *device, u32 port_id)
{
	return device_of(other_end(find_endpoint(device, port_id)));
}

void check_port_count(const struct node *device, u32 count)
{
	if (find_child(device, "ports") && find_child(device, "port"))
		add_error(device, "port", "the node has both port and ports", NO_PICTURE,
			  "Keep one. If two overlays describe this node, give each its own names and labels.");

	for (struct node *port = ports_of(device)->child; port; port = port->sibling) {
		u32 id = read_cell(port, "reg", 0);

		if (!is_named(port, "port"))
			continue;

		if (id >= count)
			add_error(device, port->name,
				  text("the driver uses only %s",
				       count > 1 ? "port@0 and port@1" : "one port"),
				  "This port gets no video, so the picture is wrong or missing.",
				  "Remove it. A panel with more than two LVDS links cannot be driven.");
		else if (port != find_port(device, id))
			add_error(port, "reg", text("another port also has the number %u", id),
				  NO_PICTURE, "Set reg to the number in the port's name.");
	}
}

/* An overlay cannot delete a link, so the device that it replaced still points at one end. */
static void check_leftovers(const struct node *endpoint, const struct node *remote)
{
	for (struct node *node = root_node; node; node = node->next) {
		const struct node *target = other_end(node), *device = device_of(node);

		if (!target || !device || node->disabled_by || node == endpoint || node == remote)
			continue;

		if (target == endpoint)
			add_error(node, "remote-endpoint",
				  text("it leads to %s, which does not lead back",
				       path_of(endpoint)),
				  NO_PICTURE, RELINK);
		else if (target == remote && other_end(remote) == endpoint)
			add_warning(node, "remote-endpoint",
				    text("it still leads to %s, which now feeds %s",
					 path_of(remote), path_of(device_of(endpoint))),
				    "The replaced device still probes, and takes its pins and supplies.",
				    text("Set status = \"disabled\" in %s.", path_of(device)));
	}
}

/* An overlay gives each node that it labels a new phandle, so the older links to it break. */
void check_dangling_link(const struct node *endpoint)
{
	const struct node *device = device_of(endpoint);

	if (device && find_property(endpoint, "remote-endpoint") && !other_end(endpoint) &&
	    (match_compatible(device, BRIDGES) || matches_any(device->name, BRIDGES)))
		add_error(endpoint, "remote-endpoint", "it leads to a node that no longer exists",
			  NO_PICTURE, RELINK);
}

struct node *check_link(const struct node *device, u32 port_id)
{
	const struct node *endpoint = find_endpoint(device, port_id), *remote = other_end(endpoint);
	struct node *peer = device_of(remote);

	if (!peer) {
		add_error(endpoint ?: find_port(device, port_id) ?: device, "remote-endpoint",
			  text("port %u does not lead to another device's endpoint", port_id),
			  NO_PICTURE, "Give it an endpoint, and link both ends to each other.");
		return NULL;
	}

	if (other_end(remote) != endpoint)
		add_error(endpoint, "remote-endpoint",
			  text("it leads to %s, which leads to %s", path_of(remote),
			       other_end(remote) ? path_of(other_end(remote)) : "nothing"),
			  NO_PICTURE, "Link the two ends to each other.");

	check_leftovers(endpoint, remote);
	check_enabled(endpoint, "remote-endpoint", peer);
	return peer;
}

/*
 * The graph has no direction, but a bridge's input is port 0. Return an endpoint that feeds
 * that port, and prefer one of an enabled device.
 */
static const struct node *find_source(const struct node *output)
{
	const struct node *bridge = device_of(output);
	const struct node *input = find_port(bridge, 0), *source = NULL;

	if (!input || input == output->parent || !match_compatible(bridge, BRIDGES))
		return NULL;

	for (struct node *endpoint = input->child; endpoint; endpoint = endpoint->sibling) {
		const struct node *device = device_of(other_end(endpoint));

		if (device && !strstr(device->name, "panel") &&
		    (!source || device_of(source)->disabled_by))
			source = other_end(endpoint);
	}

	return source;
}

struct node *check_input(const struct node *device, u32 port_id)
{
	const struct node *output = other_end(find_endpoint(device, port_id));
	struct node *peer = check_link(device, port_id);

	for (int depth = 0; peer && output && depth < MAX_BRIDGES; depth++) {
		const struct node *source = find_source(output);

		if (source)
			check_enabled(device_of(output), "port@0", device_of(source));
		output = source;
	}

	return peer;
}
