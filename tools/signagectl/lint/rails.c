// SPDX-License-Identifier: GPL-2.0-only
/* Checks a power-supply: its chain of regulators, its voltage and its switch. */
#include "checks.h"

#define MAX_CHAIN	16

static bool is_fixed(const struct node *regulator)
{
	return match_compatible(regulator, "regulator-fixed");
}

static const struct property *find_enable_pin(const struct node *regulator)
{
	if (is_fixed(regulator))
		return find_property(regulator, "gpios") ?: find_property(regulator, "gpio");

	if (match_compatible(regulator, "regulator-gpio"))
		return find_pins(regulator, "enable");

	return NULL;
}

/* Follow vin-supply to the first regulator that can switch. A PMIC's is taken to be able to. */
static const struct node *find_switch(const struct node *regulator, bool *always_on)
{
	*always_on = false;
	for (int depth = 0; regulator && depth < MAX_CHAIN; depth++) {
		*always_on |= !!find_property(regulator, "regulator-always-on");
		if (find_enable_pin(regulator) ||
		    !match_compatible(regulator, "regulator-fixed regulator-gpio"))
			return regulator;

		regulator = read_node(regulator, "vin-supply");
	}

	return NULL;
}

bool has_switched_supply(const struct node *node)
{
	bool always_on;

	return find_switch(read_node(node, "power-supply"), &always_on) && !always_on;
}

bool is_regulator(const struct node *node)
{
	for (struct property *property = node->properties; property; property = property->next)
		if (matches_any(property->name, "regulator-*"))
			return true;

	return match_compatible(node, "*regulator*") ||
	       (node->parent && strstr(path_of(node), "regulator"));
}

static void check_fixed_regulator(const struct node *regulator)
{
	check_regulator_names(regulator);
	if (read_cell(regulator, "regulator-min-microvolt", 0) !=
	    read_cell(regulator, "regulator-max-microvolt", 0))
		add_error(regulator, "regulator-min-microvolt",
			  "it differs from regulator-max-microvolt",
			  "regulator-fixed refuses the node, so the screen stays off.",
			  "Set both to the rail's voltage.");
}

/* Return false if the chain does not reach its end. */
static bool check_chain(const struct node *consumer)
{
	const char *property = "power-supply";

	for (int depth = 0; find_property(consumer, property); depth++) {
		const struct node *regulator = check_phandle(consumer, property);

		if (!regulator)
			return false;

		if (!is_regulator(regulator) || depth == MAX_CHAIN) {
			add_error(consumer, property,
				  text(depth == MAX_CHAIN ? "%s supplies itself" :
				       "%s is not a regulator", path_of(regulator)),
				  NO_PROBE, "Name the regulator that feeds this node.");
			return false;
		}

		check_enabled(consumer, property, regulator);
		if (is_fixed(regulator))
			check_fixed_regulator(regulator);
		consumer = regulator;
		property = "vin-supply";
	}

	return true;
}

static const char *volts(u32 min_uv, u32 max_uv)
{
	return min_uv == max_uv ? text("%.8g V", min_uv / 1e6) :
				  text("%.8g to %.8g V", min_uv / 1e6, max_uv / 1e6);
}

static void check_voltage(struct rail *rail)
{
	const struct node *regulator = read_node(rail->consumer, "power-supply");
	u32 min_uv = rail->min_mv * 1000, max_uv = rail->max_mv * 1000, low, high;
	const char *problem;

	/* A regulator-fixed without a voltage is a switch, which passes its input on. */
	while (is_fixed(regulator) && !find_property(regulator, "regulator-max-microvolt") &&
	       read_node(regulator, "vin-supply"))
		regulator = read_node(regulator, "vin-supply");

	high = read_cell(regulator, "regulator-max-microvolt", 0);
	low = read_cell(regulator, "regulator-min-microvolt", high);
	rail->highest_uv = high;
	if (!max_uv || !regulator || (low >= min_uv && high <= max_uv))
		return;

	problem = text("%s gives %s, but %s must be %s", path_of(regulator),
		       high ? volts(low, high) : "no voltage", rail->name, volts(min_uv, max_uv));
	if (!high && is_fixed(regulator))
		add_warning(rail->consumer, "power-supply", problem,
			    "Neither lint nor the driver can notice a wrong rail.",
			    "Set regulator-min-microvolt and regulator-max-microvolt in the regulator.");
	else if (high && (low > max_uv || high < min_uv))
		add_error(rail->consumer, "power-supply", problem,
			  "The driver refuses the rail. If it is wired like this, it can destroy the panel.",
			  text("Name the regulator of %s, or correct its voltage.", rail->name));
	else if (high)
		add_warning(rail->consumer, "power-supply", problem,
			    "The driver does not set the voltage, so the rail may start outside its range.",
			    "Narrow regulator-min-microvolt and regulator-max-microvolt.");
}

static bool is_on_serial_bus(const struct node *controller)
{
	for (const struct node *bus = controller->parent; bus && bus->parent; bus = bus->parent)
		if (matches_any(bus->name, "*i2c* *spi spi[-0-9]* *spi@*") ||
		    match_compatible(bus, "*i2c* *[-,]spi"))
			return true;

	return false;
}

/* Return the controller of the regulator's enable pin, or NULL. */
static const struct node *check_enable_pin(const struct node *regulator)
{
	const struct property *pin = find_enable_pin(regulator);
	bool high = find_property(regulator, "enable-active-high");
	struct references list;

	if (!pin)
		return NULL;

	check_lines(regulator, pin, 1, &list);
	if (!list.count)
		return NULL;

	if (list.entries[0].num_cells > 1 && is_active_low(&list.entries[0]) == high)
		add_warning(regulator, pin->name,
			    high ? "it is active low, but the node has enable-active-high" :
				   "it is active high, but the node lacks enable-active-high",
			    "Linux ignores the GPIO's flag here, so the rail may be on when it should be off.",
			    "Use enable-active-high with GPIO_ACTIVE_HIGH, and neither for an active-low switch.");

	return list.entries[0].provider;
}

void check_rail(struct rail *rail)
{
	bool own_switch = rail->own_switch && find_pins(rail->consumer, rail->own_switch);

	if (own_switch)
		check_pins(rail->consumer, rail->own_switch, 1, EITHER_POLARITY, NULL);

	rail->broken = !check_chain(rail->consumer);
	if (rail->broken)
		return;

	check_voltage(rail);
	rail->regulator = find_switch(read_node(rail->consumer, "power-supply"), &rail->always_on);
	rail->switched = own_switch || (rail->regulator && !rail->always_on);
	rail->pin_controller = rail->regulator ? check_enable_pin(rail->regulator) : NULL;
}

/* Return true if @node's driver can keep the regulator that switches @rail on. */
static bool holds_rail(const struct node *node, const struct rail *rail)
{
	bool supplied = false, always_on;

	for (struct property *each = node->properties; each; each = each->next)
		supplied |= strstr(each->name, "-supply") &&
			    find_switch(read_node(node, each->name), &always_on) == rail->regulator;

	/* Two panels, or two backlights, may share a rail. So may a panel and its transmitter. */
	if (!supplied || kind_of(node) == kind_of(rail->consumer) || is_transmitter(node))
		return false;

	/* A converter without a switch holds the rail only for its own consumers. */
	return !is_regulator(node) || find_enable_pin(node) ||
	       find_property(node, "regulator-always-on");
}

void check_panel_rail(struct rail *rail)
{
	const struct node *consumer = rail->consumer;

	check_rail(rail);
	check_pins(consumer, "power-good", 1, EITHER_POLARITY, NULL);
	if (!rail->regulator || rail->always_on)
		return;

	if (rail->pin_controller && is_on_serial_bus(rail->pin_controller) &&
	    !find_pins(consumer, "power-good"))
		add_warning(consumer, "power-supply",
			    text("%s is switched by the GPIO of %s, which is on the expander %s",
				 rail->name, path_of(rail->regulator),
				 path_of(rail->pin_controller)),
			    "The driver cannot read that pin back, so it misses a lost write or a reset of the expander.",
			    text("Move the GPIO to %s-gpios in this node, or add power-good-gpios.",
				 rail->own_switch));

	if (find_pins(consumer, rail->own_switch))
		return;

	for (struct node *node = root_node; node; node = node->next)
		if (!node->disabled_by && holds_rail(node, rail))
			add_warning(consumer, "power-supply",
				    text("%s, the switch of %s, also supplies %s",
					 path_of(rail->regulator), rail->name, path_of(node)),
				    "That device can keep the rail on, or turn it on outside the power sequence.",
				    text("Give %s a switch of its own, in %s-gpios.", rail->name,
					 rail->own_switch));
}
