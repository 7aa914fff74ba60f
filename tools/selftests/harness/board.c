// SPDX-License-Identifier: GPL-2.0-only
#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>

#include "harness.h"

#define MAX_EDGES	1024
#define MAX_RULES	64

long long wire(const char *name)
{
	return field(read_text(SIM "state"), name);
}

static const char *first_wire_on(void)
{
	static const char *const names[] = {
		"light", "vlcd", "vbl", "driving", "blon", "blon_b", "duty_ppm", "duty_ppm_b",
		"bit_select", "lvds_select", "format_0", "format_1", "local_dimming", "opc", "agp",
	};
	const char *state = read_text(SIM "state");
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (field(state, names[i]))
			return names[i];

	return NULL;
}

bool is_off(void)
{
	return !first_wire_on();
}

void check_off(void)
{
	const char *name = first_wire_on();

	if (name)
		FAIL("the module should be off, but %s is not 0", name);
}

void control(const char *format, ...)
{
	char command[64];
	va_list args;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);

	if (try_write(SIM "control", "%s", command))
		FAIL("the virtual module refuses '%s'", command);
}

int read_edges(const struct edge **edges)
{
	static struct edge parsed[MAX_EDGES];
	const char *rest = read_text(SIM "edges");
	int count, used;

	for (count = 0; count < MAX_EDGES; count++, rest += used) {
		struct edge *edge = &parsed[count];

		if (sscanf(rest, "%" SCNd64 " %15s %u %u%n", &edge->at, edge->signal, &edge->level,
			   &edge->period_ns, &used) != 4)
			break;
	}
	*edges = parsed;

	return count;
}

void forget_edges(void)
{
	control("forget-edges");
}

int count_edges(const char *signal)
{
	const struct edge *edges;
	int i = read_edges(&edges), count = 0;

	while (i--)
		count += !strcmp(edges[i].signal, signal);

	return count;
}

int64_t last_edge(const char *signal, bool high)
{
	const struct edge *edges;
	int i = read_edges(&edges);

	while (i--)
		if (!strcmp(edges[i].signal, signal) && !!edges[i].level == high)
			return edges[i].at;

	FAIL("%s has not gone %s", signal, high ? "high" : "low");
}

struct rule rule(const char *key)
{
	const char *line = read_text(SIM "rules");
	struct rule found;
	char name[64];

	for (; line; line = strchr(line + 1, '\n'))
		if (sscanf(line, "%63s %lld %lld %lld", name, &found.checks, &found.breaks,
			   &found.worst) == 4 && !strcmp(name, key))
			return found;

	FAIL("the judge has no '%s' for this module", key);
}

void check_breaks_only(const char *keys)
{
	static long long before[MAX_RULES];
	const char *allowed = text(" %s ", keys), *line = read_text(SIM "rules");
	long long breaks;
	char key[64];
	int i;

	for (i = 0; line; line = strchr(line + 1, '\n'), i++) {
		CHECK(i < MAX_RULES && sscanf(line, "%63s %*s %lld", key, &breaks) == 2);
		if (breaks > before[i] && !strstr(allowed, text(" %s ", key)))
			FAIL("the rule %s is broken", key);
		before[i] = breaks;
	}
}

void start_outage(const char *kind, int ms)
{
	write_text(SIM "inject", "%s 1 %d %d", kind, INT_MAX, ms);
}

void inject(const char *kind, int nth, int burst)
{
	write_text(SIM "inject", "%s %d %d", kind, nth, burst);
}

int stop_injecting(void)
{
	int fired = field(read_text(SIM "inject"), "fired");

	inject("any", 1, 0);

	return fired;
}

long long calls(const char *kind)
{
	return field(read_text(SIM "inject"), kind);
}
