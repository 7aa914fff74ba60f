// SPDX-License-Identifier: GPL-2.0-only
/* Checks a backlight's node, and that it belongs to the panel that names it. */
#include <linux/signage_property.h>

#include "checks.h"
#include "error.h"

#define PWM_POLARITY_INVERTED	1

/* Controllers whose driver in Linux 6.12 refuses an inverted PWM */
static const char * const uninvertible_pwms[] = {
	"nxp,pca9685-pwm", "renesas,pwm-rcar", "nvidia,tegra*-pwm", "mediatek,mt*-pwm",
	"marvell,pxa*-pwm", "brcm,bcm7038-pwm", "kontron,sl28cpld-pwm", "xlnx,xps-timer-1.00.a",
	"adi,axi-pwmgen-2.00.a", "ti,lp3943-pwm", "ti,twl*-pwm", "st,sti-pwm", "sprd,ums512-pwm",
	"intel,keembay-pwm", NULL
};

static void check_pwm_polarity(const struct node *backlight, const struct reference *pwm)
{
	if (pwm->num_cells < 3 || !(pwm->cells[2] & PWM_POLARITY_INVERTED))
		return;

	if (match_compatible_list(pwm->provider, uninvertible_pwms))
		add_error(backlight, "pwms",
			  text("it asks for inverted polarity, which Linux 6.12 refuses for %s",
			       path_of(pwm->provider)),
			  "The PWM cannot be set, so the backlight stays off.",
			  "Use normal polarity, and wire the PWM without an inverter.");
	else
		add_warning(backlight, "pwms",
			    "it has inverted polarity, but the LED driver's input is active high",
			    "The brightness runs backwards, and the duty leaves its legal range.",
			    "Use normal polarity, unless the board inverts the signal.");
}

static void check_pwms(const struct node *backlight, u32 boards)
{
	const struct property *property = find_property(backlight, "pwms");
	const char *first = read_string(backlight, "pwm-names", 0);
	const char *second = read_string(backlight, "pwm-names", 1);
	struct references pwms;

	if (!property)
		add_error(backlight, "pwms", "it is missing", NO_PROBE,
			  "Name the PWM that drives the dimming input.");

	check_references(backlight, "pwms", "pwm", boards, &pwms);
	if (pwms.count > 1 && (!second || !strcmp(first, second)))
		add_error(backlight, "pwm-names", "two PWMs need two different names", NO_PROBE,
			  "Write pwm-names = \"board-a\", \"board-b\".");

	for (unsigned int i = 0; i < pwms.count; i++) {
		if (!pwms.entries[i].provider) {
			add_error(backlight, "pwms", "an entry is empty", NO_PROBE, "Remove it.");
			continue;
		}

		check_claim(backlight, property, &pwms.entries[i], true);
		check_pwm_polarity(backlight, &pwms.entries[i]);
	}
}

static void check_vbl(const struct node *backlight, const struct extvbr_profile *profile)
{
	struct rail vbl = {
		backlight, "VBL", "supply-enable", profile->supply_min_mv, profile->supply_max_mv,
	};

	check_panel_rail(&vbl);
	if (!vbl.broken && !vbl.switched)
		add_warning(backlight, "power-supply",
			    vbl.always_on ? "VBL is regulator-always-on" : "nothing switches VBL",
			    "The driver cannot sequence VBL, or restart an LED driver that has latched off.",
			    "Name VBL's load switch in supply-enable-gpios.");
}

static void check_led_pins(const struct node *backlight, const struct extvbr_profile *profile)
{
	check_pins(backlight, "enable", profile->boards, ACTIVE_HIGH,
		   "The backlight is on when it should be off, also over an unpowered panel.");
	if (!find_pins(backlight, "enable") && profile->delay_ms[EXTVBR_SUPPLY_TO_ON])
		add_warning(backlight, "enable-gpios", "it is missing",
			    "The driver cannot keep the delay from VBL to ON (rule B1).",
			    "Wire the LED driver's ON pin to a GPIO, and name it here.");

	check_pins(backlight, "fault", profile->boards, ACTIVE_HIGH,
		   "A healthy LED driver is restarted as faulty, and a real fault is missed.");
	if (!find_pins(backlight, "fault"))
		add_warning(backlight, "fault-gpios", "it is missing",
			    "The driver cannot see an LED fault, so it reports a dark screen as lit.",
			    "Wire the LED driver's status pin to a GPIO, and name it here.");
}

static void check_users(const struct node *backlight)
{
	const struct node *first = NULL;

	for (struct node *node = root_node; node; node = node->next) {
		if (node->disabled_by || read_node(node, "backlight") != backlight)
			continue;

		if (first)
			add_error(node, "backlight",
				  text("%s already belongs to %s", path_of(backlight),
				       path_of(first)),
				  "One panel turns the light on while the other has no video.",
				  "Give each panel its own backlight, or disable the unused panel.");
		else if (kind_of(node) != KIND_PANEL)
			add_warning(node, "compatible",
				    text("it uses %s, but its driver is not panel-signage",
					 path_of(backlight)),
				    "That driver does not wait between backlight off and video off (rule P3).",
				    "Use a compatible from signagectl list, or describe a generic panel.");
		first = first ?: node;
	}

	if (!first)
		add_warning(backlight, "backlight", "no enabled panel names this node",
			    "Only user space turns it on and off, outside any panel's power sequence.",
			    "Name it in its panel's backlight property, or disable it.");
}

void check_backlight(struct node *backlight)
{
	struct extvbr_profile profile = { };
	struct device *dev = &backlight->dev;
	u32 value;

	driver_accepts(backlight, extvbr_read_profile(dev, &profile));
	driver_accepts(backlight,
		       signage_read_u32(dev, "default-brightness", 0, EXTVBR_MAX_LEVEL, &value));
	driver_accepts(backlight, signage_read_choice(dev, "#cooling-cells", BIT(2), &value));
	check_vbl(backlight, &profile);
	check_pwms(backlight, profile.boards);
	check_led_pins(backlight, &profile);
	check_users(backlight);
}

/* Return the profile of the LED driver that is built into @panel, or NULL. */
static const struct extvbr_profile *find_own_profile(const struct node *panel)
{
	for (const struct extvbr_profile *known = extvbr_profiles; known->compatible; known++) {
		int length = strlen(known->compatible) - strlen("-backlight");

		if (of_device_is_compatible(panel->dev.of_node,
					    text("%.*s", length, known->compatible)))
			return known;
	}

	return NULL;
}

static bool is_looser(const struct extvbr_profile *profile, const struct extvbr_profile *own)
{
	for (int i = 0; i < EXTVBR_DELAY_COUNT; i++)
		if (profile->delay_ms[i] < own->delay_ms[i])
			return true;

	return profile->min_percent < own->min_percent || profile->max_percent > own->max_percent ||
	       profile->min_hz < own->min_hz || profile->max_hz > own->max_hz;
}

static void check_pairing(const struct node *panel, struct node *backlight)
{
	const char *harm = "The LED driver gets the wrong delays, duties or PWM frequency.";
	const struct extvbr_profile *own = find_own_profile(panel);
	struct extvbr_profile profile = { };
	bool complete = !extvbr_read_profile(&backlight->dev, &profile);
	const char *problem = text("%s is \"%s\"", path_of(backlight), profile.compatible);
	const char *remedy = text("Use \"%s\" in the backlight's node.",
				  own ? own->compatible : EXTVBR_DESCRIBED);

	/* check_backlight() reports the parser's message. */
	error_clear();
	if (!strcmp(profile.compatible, EXTVBR_DESCRIBED)) {
		/* A panel with bare LED strings has no range for VBL, and any LED driver. */
		if (complete && own && own->supply_max_mv && is_looser(&profile, own))
			add_warning(panel, "backlight",
				    text("%s, with wider limits than the datasheet's", problem),
				    harm, remedy);
	} else if (!own) {
		add_warning(panel, "backlight", text("%s, but this is a generic panel", problem),
			    harm, remedy);
	} else if (strcmp(profile.compatible, own->compatible)) {
		add_error(panel, "backlight", text("%s, which belongs to another panel", problem),
			  harm, remedy);
	}
}

void check_panel_backlight(const struct node *panel)
{
	struct node *backlight = check_phandle(panel, "backlight");

	if (!find_property(panel, "backlight"))
		add_warning(panel, "backlight", "it is missing",
			    "The light is not sequenced: it stays off, or is on without video (rules P2 and P3).",
			    "Add backlight = <&label>, with the label of the panel's backlight.");
	if (!backlight || !check_enabled(panel, "backlight", backlight))
		return;

	if (kind_of(backlight) == KIND_BACKLIGHT)
		check_pairing(panel, backlight);
	else if (kind_of(backlight) != KIND_OTHER || is_regulator(backlight) ||
		 find_property(backlight, "#pwm-cells") || find_property(backlight, "#gpio-cells"))
		add_error(panel, "backlight", text("%s is not a backlight", path_of(backlight)),
			  NO_PROBE, "Name the node of the panel's LED driver.");
	else
		add_warning(panel, "backlight",
			    text("%s is \"%s\", which our backlight driver does not bind",
				 path_of(backlight), read_string(backlight, "compatible", 0) ?: ""),
			    "Another driver does not keep the LED driver's rules, or see its faults.",
			    "Use the panel's compatible followed by -backlight, or \"extvbr-backlight\".");
}
