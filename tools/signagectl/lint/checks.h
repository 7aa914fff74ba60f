/* SPDX-License-Identifier: GPL-2.0-only */
/* The checks, by file. Each adds its findings, and goes on after a mistake where it can. */
#ifndef LINT_CHECKS_H
#define LINT_CHECKS_H

#include "extvbr-profile.h"
#include "findings.h"
#include "panel-signage-desc.h"
#include "references.h"

enum kind { KIND_OTHER, KIND_PANEL, KIND_BACKLIGHT, KIND_ENCODER, KIND_RK628F };

/* compatibles.c */
enum kind kind_of(const struct node *node);
bool is_transmitter(const struct node *node);
void check_rival_driver(const struct node *node);
void check_misspelt_compatible(const struct node *node);

/* names.c */
unsigned int edit_distance(const char *first, const char *second);
void check_names(const struct node *node);
void check_regulator_names(const struct node *regulator);

/* claims.c */
void collect_claims(void);
/* Add an error if anything else uses @line, which is an entry of @property. */
void check_claim(const struct node *node, const struct property *property,
		 const struct reference *line, bool pwm);

/* pins.c */
enum polarity { EITHER_POLARITY, ACTIVE_HIGH, ACTIVE_LOW };

/* Return NAME-gpios, or the older NAME-gpio, or NULL. */
const struct property *find_pins(const struct node *node, const char *name);
/* @harm says what happens if the polarity is not @expected. */
void check_pins(const struct node *node, const char *name, unsigned int max,
		enum polarity expected, const char *harm);
void check_lines(const struct node *node, const struct property *property, unsigned int max,
		 struct references *list);
bool is_active_low(const struct reference *line);

/* rails.c */
struct rail {
	const struct node *consumer;
	const char *name;
	const char *own_switch;		/* for find_pins(), or NULL */
	u32 min_mv, max_mv;		/* 0 if unknown */

	/* Set by check_rail() */
	const struct node *regulator;	/* the nearest one that can switch the rail, or NULL */
	const struct node *pin_controller;	/* of that regulator's GPIO, or NULL */
	bool switched;			/* the consumer's driver can turn the rail off */
	bool always_on;			/* a regulator says so */
	bool broken;			/* an error hides the rest */
	u32 highest_uv;			/* 0 if unknown */
};

/* Check the voltage, the regulators and the switches. */
void check_rail(struct rail *rail);
/* For VLCD and VBL: also check that the driver alone decides on the rail, and sees it fail. */
void check_panel_rail(struct rail *rail);
bool has_switched_supply(const struct node *node);
bool is_regulator(const struct node *node);

/* graph.c */
struct node *find_port(const struct node *device, u32 id);
struct node *find_endpoint(const struct node *device, u32 port_id);
/* Return the device at the other end of the port's link, or NULL. */
struct node *find_remote(const struct node *device, u32 port_id);
/* Add an error for each port whose number is @count or more. */
void check_port_count(const struct node *device, u32 count);
/* Takes any node, and checks it if it is an endpoint of a display bridge. */
void check_dangling_link(const struct node *endpoint);
/* Like find_remote(), but add an error if the link is missing or wrong. */
struct node *check_link(const struct node *device, u32 port_id);
/* Check the link of an input port, and that the bridges before it have an enabled source. */
struct node *check_input(const struct node *device, u32 port_id);

/* panel.c, panel-ports.c, backlight.c and transmitter.c */
void check_panel(struct node *panel);
void check_panel_ports(const struct node *panel, const struct signage_desc *desc);
void check_backlight(struct node *backlight);
/* Check the backlight property of @panel. */
void check_panel_backlight(const struct node *panel);
void check_transmitter(struct node *transmitter);

#endif
