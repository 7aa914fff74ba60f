// SPDX-License-Identifier: GPL-2.0-only
/* For "make mutate" and "make bench", whose kernel modules do their work as they load. */
#include <fcntl.h>
#include <glob.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "harness.h"

/*
 * Loads and unloads each *.ko in $FOLDER, all of the module name $NAME. $NEEDS
 * is loaded before them, and $THEN on top of each.
 */
TEST(module_files, LD320EUN, .flags = NO_DRIVERS | ON_REQUEST)
{
	const char *folder = getenv("FOLDER"), *name = getenv("NAME"), *needs = getenv("NEEDS");
	const char *then = getenv("THEN");
	glob_t found;
	size_t i;

	/* The board has no drivers, which the kernel remarks on after a while. */
	log_allow("deferred probe pending");
	CHECK(folder && name);
	if (needs)
		CHECK_EQ(load_module(needs), 0);
	CHECK_EQ(glob(text("%s/*.ko", folder), 0, NULL, &found), 0);

	for (i = 0; i < found.gl_pathc; i++) {
		int file = open(found.gl_pathv[i], O_RDONLY);

		tell_runner("file", basename(found.gl_pathv[i]));
		if (file < 0 || syscall(SYS_finit_module, file, "", 0))
			FAIL("cannot load %s: %m", found.gl_pathv[i]);
		close(file);
		if (then)
			CHECK(!load_module(then) && !unload_module(then));
		CHECK_EQ(unload_module(name), 0);
	}
}
