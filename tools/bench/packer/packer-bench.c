// SPDX-License-Identifier: GPL-2.0-only
/* Times vbyone.ko's packer, and the kernel's memcpy(), on one 3840x2160 frame. */
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/sched.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include <video/vbyone.h>

#define WIDTH		3840
#define HEIGHT		2160
#define FRAME_SIZE	(WIDTH * HEIGHT * sizeof(u32))
#define ROUNDS		100

static struct job {
	struct vbyone_format format;
	u32 source_bpc;
	s64 best_ns;
} jobs[] = {
	{ },	/* memcpy() */
	{ { 16, 1, 10 }, 10 }, { { 16, 2, 10 }, 10 }, { { 16, 4, 10 }, 10 }, { { 16, 8, 10 }, 10 },
	{ { 16, 1, 10 }, 8 }, { { 16, 8, 10 }, 8 }, { { 16, 1, 8 }, 8 }, { { 16, 1, 8 }, 10 },
	{ { 8, 1, 10 }, 10 }, { { 8, 2, 10 }, 10 },
};

static int run(const struct job *job, const __le32 *pixels, u32 *words)
{
	enum vbyone_pixels layout = job->source_bpc == 10 ? VBYONE_XRGB2101010 : VBYONE_XRGB8888;
	struct vbyone_packer packer;
	int err, y;

	if (!job->format.lanes) {
		memcpy(words, pixels, FRAME_SIZE);
		barrier_data(words);
		return 0;
	}

	err = vbyone_packer_init(&packer, &job->format, WIDTH);
	for (y = 0; !err && y < HEIGHT; y++)
		vbyone_pack_line(&packer, layout, pixels + y * WIDTH, words + y * WIDTH);

	return err;
}

/* The jobs take turns, so that a busy spell of the host hits all alike. */
static int measure(const __le32 *pixels, u32 *words)
{
	struct job *job;
	int round, err;

	for (round = 0; round < ROUNDS; round++) {
		for (job = jobs; job < jobs + ARRAY_SIZE(jobs); job++) {
			s64 start = ktime_get_ns(), ns;

			err = run(job, pixels, words);
			if (err)
				return err;

			ns = ktime_get_ns() - start;
			job->best_ns = round ? min(job->best_ns, ns) : ns;
			cond_resched();
		}
	}

	for (job = jobs; job < jobs + ARRAY_SIZE(jobs); job++)
		pr_info("packer-bench: %u %u %u %u %lld\n", job->format.lanes, job->format.sections,
			job->format.bpc, job->source_bpc, job->best_ns);

	return 0;
}

static int __init packer_bench_init(void)
{
	__le32 *pixels = vmalloc(FRAME_SIZE);
	u32 *words = vmalloc(FRAME_SIZE);
	struct rnd_state random;
	int err = -ENOMEM;

	if (pixels && words) {
		prandom_seed_state(&random, 1);
		prandom_bytes_state(&random, pixels, FRAME_SIZE);
		err = measure(pixels, words);
	}

	vfree(words);
	vfree(pixels);
	return err;
}
module_init(packer_bench_init);

static void __exit packer_bench_exit(void)
{
}
module_exit(packer_bench_exit);

MODULE_DESCRIPTION("Benchmark of the V-by-One packer");
MODULE_LICENSE("GPL");
