// SPDX-License-Identifier: GPL-2.0-only
/* signagectl: a tool to bring up and sign off boards with signage panels. */
#include <errno.h>
#include <string.h>

#include <linux/signage_version.h>

#include "cli.h"
#include "lint/lint.h"

static const struct command {
	const char *name;
	enum outcome (*run)(int argc, char **argv, bool json);
	const char *operands;
	const char *summary;
	const char *options;
} commands[] = {
	{ "list", command_list, "", "list the panels that the drivers support", "" },
	{ "info", command_info, "PANEL", "show a panel's limits, and an example device tree",
	  "  --dts                   only the device tree\n"
	  "  --amlogic               only the nodes for Amlogic's own V-by-One driver\n" },
	{ "lint", command_lint, "[TREE]", "find mistakes in a .dtb, or in the running board's tree",
	  "  --strict                also exit 1 for a warning\n" },
	{ "mode", command_mode, "PANEL [MODE]", "check a mode, and find the nearest legal one",
	  "  --clock KHZ             the pixel clock of the whole picture\n"
	  "  --htotal N, --vtotal N  pixels in a line and lines in a frame, with blanking\n"
	  "  --hactive N             and --vactive N, if they are not the panel's\n"
	  "  --modeline MODE         instead of these values: 1920x1080@60, or a mode as X,\n"
	  "                          verbose xrandr, modetest, fbset, dmesg or debugfs prints\n"
	  "                          it, or a line of weston.ini\n" },
	{ "check", command_check, "PANEL CAPTURE...", "check a logic analyser or scope capture",
	  "  --refresh HZ            the frame rate, to check it and the PWM frequency\n"
	  "  --map SIGNAL=CHANNEL,.. SIGNAL is vlcd, video, lockn, vbl, blon, pwm, tx,\n"
	  "                          straps, blon2 or pwm2; !CHANNEL inverts\n"
	  "                          CHANNEL is a name, or a column's number from 1\n"
	  "  --strict                also exit 1 if a rule was not checked although\n"
	  "                          its signals were captured\n"
	  "  --diagram FILE          draw power-on and power-off, as .png or .svg\n"
	  "  --no-on-pin             the board ties ON high\n"
	  "  --any-pwm-rate          accept any PWM frequency in the datasheet's range\n"
	  "  --sample-rate HZ        if the file does not say; such as 100k or 24M\n"
	  "  --resolution TIME       the timing tolerance, such as 50us, or 0\n"
	  "  --time-column COLUMN    its name or number, or none if each row is a sample\n"
	  "  --time-unit UNIT        if the file does not say: s, ms, us, ns, ps, fs\n"
	  "                          or samples\n"
	  "  --threshold SIGNAL=V,.. in the file's volts, instead of the datasheet's\n"
	  "  --ratio SIGNAL=N,..     a divider or probe, such as vbl=10\n"
	  "  --glitch TIME           filter pulses up to this; 50us by default, or 0\n" },
	{ "pack", command_pack, "[PANEL] IMAGE", "print the V-by-One lane words of a PNG or PPM",
	  "  --lanes N               1, 2, 4, 8 or 16, if no PANEL is given\n"
	  "  --sections N            1 (the default), 2, 4 or 8\n"
	  "  --bpc N                 10 (the default; 4-byte mode) or 8 (3-byte mode)\n"
	  "  --data-lanes LIST       for crossed lanes, as in the device tree: 1,0,2,3\n" },
	{ "status", command_status, "", "show the state of each panel, link and backlight",
	  "  --sysfs DIR             read DIR instead of /sys\n" },
	{ "edid", command_edid, "PANEL", "write the EDID; binary, except to a terminal",
	  "  --bpc N                 8 or 10; by default as the driver's\n"
	  "  --hex                   in hexadecimal\n"
	  "  --short                 in 256 bytes, for a converter's EEPROM\n"
	  "  --output FILE           instead of the standard output\n" },
};

static void print_help(void)
{
	puts("Usage: signagectl COMMAND [OPTION...] [--json]\n");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-6s %-18s %s\n", commands[i].name, commands[i].operands,
		       commands[i].summary);
	puts("\nPANEL is a compatible or a model, in any letter case, with or without its suffix;\n"
	     "or a device tree: a .dtb, or /sys/firmware/fdt on the board.\n"
	     "The exit status is 0 for success, 1 for a broken rule and 2 for bad input.\n"
	     "signagectl help COMMAND lists its options; --version prints the version.");
}

static void print_command_help(const struct command *command)
{
	printf("Usage: signagectl %s [OPTION...] %s\n  %s\n\n%s", command->name,
	       command->operands, command->summary, command->options);
	puts("  --json                  report in JSON");
}

/* Return: true if @flag was there, before any "--". */
static bool remove_flag(int *argc, char **argv, const char *flag)
{
	bool found = false, operands = false;
	int kept = 1;

	for (int i = 1; i < *argc; i++) {
		operands |= !strcmp(argv[i], "--");
		if (!operands && !strcmp(argv[i], flag))
			found = true;
		else
			argv[kept++] = argv[i];
	}

	argv[kept] = NULL;
	*argc = kept;
	return found;
}

static enum outcome run(int argc, char **argv, bool json)
{
	bool help = remove_flag(&argc, argv, "--help");

	help |= remove_flag(&argc, argv, "-h");
	if (remove_flag(&argc, argv, "--version") || remove_flag(&argc, argv, "-V") ||
	    (argc > 1 && !strcmp(argv[1], "version"))) {
		if (json)
			print_json(json_pack("{s:s}", "version", SIGNAGE_VERSION));
		else
			puts("signagectl " SIGNAGE_VERSION);
		return OUTCOME_GOOD;
	}

	for (; argc > 1 && !strcmp(argv[1], "help"); argc--, argv++)
		help = true;
	if (help && argc == 1) {
		print_help();
		return OUTCOME_GOOD;
	}

	for (size_t i = 0; argc > 1 && i < ARRAY_SIZE(commands); i++) {
		if (strcmp(argv[1], commands[i].name))
			continue;
		if (!help)
			return commands[i].run(argc - 1, argv + 1, json);

		print_command_help(&commands[i]);
		return OUTCOME_GOOD;
	}

	fail("%s%s; the commands are %s (see --help)",
	     argc > 1 ? "there is no command " : "no command was given", argc > 1 ? argv[1] : "",
	     "list, info, lint, mode, check, pack, status and edid");
	return OUTCOME_BAD_INPUT;
}

int main(int argc, char **argv)
{
	bool json = remove_flag(&argc, argv, "--json");
	enum outcome outcome = run(argc, argv, json);

	if (*error_text() && json)
		print_json(json_pack("{s:o}", "error", json_text(error_text())));
	if (fflush(stdout) || ferror(stdout)) {
		fail("cannot write the output: %s", strerror(errno));
		outcome = OUTCOME_BAD_INPUT;
	}
	if (*error_text())
		fprintf(stderr, "signagectl: %s\n", error_text());

	return outcome;
}
