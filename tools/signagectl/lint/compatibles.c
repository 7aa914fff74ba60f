// SPDX-License-Identifier: GPL-2.0-only
/* Which driver binds a node. */
#include <linux/of.h>

#include "checks.h"
#include "panel-simple-names.h"

#define GENERIC_PANEL	"panel-signage"
#define ENCODER		"vbyone-encoder"

enum kind kind_of(const struct node *node)
{
	const struct device_node *of_node = node->dev.of_node;

	if (!find_property(node, "compatible"))
		return KIND_OTHER;

	for (const struct signage_desc *known = signage_descs; known->compatible; known++)
		if (of_device_is_compatible(of_node, known->compatible))
			return KIND_PANEL;
	for (const struct extvbr_profile *known = extvbr_profiles; known->compatible; known++)
		if (of_device_is_compatible(of_node, known->compatible))
			return KIND_BACKLIGHT;

	if (of_device_is_compatible(of_node, GENERIC_PANEL))
		return KIND_PANEL;
	if (of_device_is_compatible(of_node, EXTVBR_DESCRIBED))
		return KIND_BACKLIGHT;
	if (of_device_is_compatible(of_node, ENCODER))
		return KIND_ENCODER;

	return of_device_is_compatible(of_node, "rockchip,rk628f") ? KIND_RK628F : KIND_OTHER;
}

bool is_transmitter(const struct node *node)
{
	return kind_of(node) == KIND_ENCODER || kind_of(node) == KIND_RK628F;
}

static void report_rival(const struct node *node, const char *driver, const char *compatible)
{
	if (compatible)
		add_error(node, "compatible",
			  text("mainline's %s also binds \"%s\"", driver, compatible),
			  "If that driver loads first, it takes the node and does not keep the power sequence.",
			  text("Remove \"%s\" from the list.", compatible));
}

/* The first driver that matches any of a node's compatibles binds it, whatever their order. */
void check_rival_driver(const struct node *node)
{
	/* Each of these has the name of its driver. */
	const char *generic = match_compatible(node, "panel-lvds") ?:
			      match_compatible(node, "pwm-backlight gpio-backlight led-backlight");

	report_rival(node, generic, generic);
	report_rival(node, "panel-simple", match_compatible_list(node, panel_simple_names));
	/* Vendors' kernels have simple-panel. */
	report_rival(node, "panel-simple", match_compatible(node, "panel-dpi simple-panel"));
	report_rival(node, "lvds-codec", match_compatible(node, "lvds-encoder lvds-decoder"));
}

/* Return @ours if @written is nearly it, or is it without the vendor or the model's suffix. */
static const char *if_resembles(const char *written, const char *ours)
{
	const char *comma = strchr(ours, ',');
	const char *suffix = comma ? strchr(comma, '-') : NULL;
	const char *rest = suffix ? strchrnul(suffix + 1, '-') : NULL;

	if (suffix && !strncmp(written, ours, suffix - ours) &&
	    !strcmp(written + (suffix - ours), rest))
		return ours;

	return (comma && !strcmp(written, comma + 1)) || edit_distance(written, ours) <= 2 ?
	       ours : NULL;
}

void check_misspelt_compatible(const struct node *node)
{
	const char *written = read_string(node, "compatible", 0), *meant;

	if (!written)
		return;

	meant = if_resembles(written, GENERIC_PANEL) ?: if_resembles(written, EXTVBR_DESCRIBED) ?:
		if_resembles(written, ENCODER);
	for (const struct signage_desc *known = signage_descs; known->compatible; known++)
		meant = meant ?: if_resembles(written, known->compatible);
	for (const struct extvbr_profile *known = extvbr_profiles; known->compatible; known++)
		meant = meant ?: if_resembles(written, known->compatible);

	/* With a second compatible, this is a similar part that has another driver. */
	if (meant && !read_string(node, "compatible", 1))
		add_error(node, "compatible", text("no driver knows \"%s\"", written),
			  "The node gets no driver, so the screen stays off.",
			  text("Did you mean \"%s\"?", meant));
}
