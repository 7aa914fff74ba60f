// SPDX-License-Identifier: GPL-2.0-only
/* Finds the GPIO lines and PWM channels that have more than one user. */
#include "checks.h"

static struct claim {
	const struct node *node;
	const struct property *property;
	struct reference line;
	bool pwm;
	bool reported;
	struct claim *next;
} *claims;

static void add_claims(const struct node *node, const struct property *property,
		       const char *kind, const struct node *provider)
{
	struct references list;

	read_references(property, kind, provider, &list);
	for (unsigned int i = 0; i < list.count; i++) {
		struct claim *claim = pool_allocate(sizeof(*claim));

		*claim = (struct claim){
			.node = node,
			.property = property,
			.line = list.entries[i],
			.pwm = !strcmp(kind, "pwm"),
			.next = claims,
		};
		claims = claim;
	}
}

static void add_property(const struct node *node, const struct property *property)
{
	const struct node *interrupt_parent = read_node(node, "interrupt-parent");
	const char *name = property->name;

	if (!strcmp(name, "pwms"))
		add_claims(node, property, "pwm", NULL);
	else if (!strcmp(name, "interrupts-extended"))
		add_claims(node, property, "interrupt", NULL);
	else if (!strcmp(name, "interrupts") && interrupt_parent)
		add_claims(node, property, "interrupt", interrupt_parent);
	else if (!strcmp(name, "gpios") && find_property(node, "gpio-hog"))
		add_claims(node, property, "gpio", node->parent);
	/* Properties such as snps,nr-gpios hold a count. */
	else if (strstr(name, "gpio") && matches_any(name, "gpio gpios *[-,]gpio *[-,]gpios") &&
		 !matches_any(name, "nr-gpios *,nr-gpios"))
		add_claims(node, property, "gpio", NULL);
}

void collect_claims(void)
{
	claims = NULL;
	for (struct node *node = root_node; node; node = node->next)
		for (struct property *each = node->properties; each; each = each->next)
			if (!node->disabled_by)
				add_property(node, each);
}

/* A PWM's first cell is its channel. A GPIO may have a bank too, and its last cell is flags. */
static u32 naming_cells(const struct reference *line, bool pwm)
{
	return pwm || line->num_cells < 2 ? 1 : line->num_cells - 1;
}

static bool is_same_line(const struct claim *claim, const struct reference *line, bool pwm)
{
	return claim->pwm == pwm && claim->line.provider == line->provider &&
	       claim->line.num_cells == line->num_cells &&
	       !memcmp(claim->line.cells, line->cells, naming_cells(line, pwm) * sizeof(u32));
}

void check_claim(const struct node *node, const struct property *property,
		 const struct reference *line, bool pwm)
{
	const char *name = text("%s %u", pwm ? "channel" : "line", line->cells[0]);
	struct claim *own = NULL, *other = NULL;

	for (struct claim *claim = claims; claim; claim = claim->next) {
		if (!is_same_line(claim, line, pwm))
			continue;
		if (claim->property == property && !own)
			own = claim;
		else
			other = claim;
	}

	/* If both users are checked, the first of them reports the conflict. */
	if (!own || !other || own->reported)
		return;
	other->reported = true;

	for (u32 i = 1; i < naming_cells(line, pwm); i++)
		name = text("%s %u", name, line->cells[i]);
	add_error(node, property->name,
		  text("%s of %s is also used by %s of %s", name, path_of(line->provider),
		       other->property->name, path_of(other->node)),
		  "One of the two cannot probe, or both switch the same signal.",
		  text("Use another %s, or disable the node that this board does not need.",
		       pwm ? "channel" : "line"));
}
