// SPDX-License-Identifier: GPL-2.0-only
/*
 * UML sends every register access here. It cannot give a range of addresses up
 * again, so this module stays loaded and its devices stay bound.
 */
#include <linux/io.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/logic_iomem.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "compat.h"
#include "soc.h"

#define SPI_COUNT	256

/* UML's own devices lie between these two. */
static struct resource low_addresses = DEFINE_RES_MEM_NAMED(0, SZ_16M, "sim-soc");
static struct resource high_addresses = DEFINE_RES_MEM_NAMED(SZ_512M, SZ_512M, "sim-soc");
static LIST_HEAD(blocks);
static struct irq_domain *interrupts;

static u32 lane_mask(unsigned int offset, int size)
{
	return GENMASK(8 * size - 1, 0) << 8 * (offset % 4);
}

static unsigned long block_read(void *priv, unsigned int offset, int size)
{
	struct sim_block *block = priv;
	u32 value = READ_ONCE(*sim_reg(block, offset));

	if (block->read)
		value = block->read(block, offset & ~3, value);

	return (value & lane_mask(offset, size)) >> 8 * (offset % 4);
}

static void block_write(void *priv, unsigned int offset, int size, unsigned long written)
{
	struct sim_block *block = priv;
	u32 *word = sim_reg(block, offset), value;

	sim_wires_lock();
	value = (*word & ~lane_mask(offset, size)) | written << 8 * (offset % 4);
	*word = block->write ? block->write(block, offset & ~3, value) : value;
	sim_wires_unlock();
}

static long map_block(unsigned long address, size_t size, const struct logic_iomem_ops **ops,
		      void **priv)
{
	static const struct logic_iomem_ops block_ops = {
		.read = block_read,
		.write = block_write,
	};
	struct sim_block *block;

	list_for_each_entry(block, &blocks, node) {
		if (address >= block->base && address + size <= block->base + block->size) {
			*ops = &block_ops;
			*priv = block;
			return address - block->base;
		}
	}

	return -ENXIO;
}

static long map_high_block(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
			   void **priv)
{
	return map_block(high_addresses.start + offset, size, ops, priv);
}

int sim_block_add(struct device *dev, struct sim_block *block, u32 base, u32 size)
{
	block->base = base;
	block->size = size;
	block->words = devm_kzalloc(dev, size, GFP_KERNEL);
	if (!block->words)
		return -ENOMEM;

	list_add_tail(&block->node, &blocks);
	return 0;
}

static int map_interrupt(struct irq_domain *domain, unsigned int irq, irq_hw_number_t spi)
{
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);
	return 0;
}

/* A GIC's cells are the kind, the number and the trigger. */
static int read_gic_cells(struct irq_domain *domain, struct device_node *node, const u32 *cells,
			  unsigned int count, unsigned long *spi, unsigned int *type)
{
	*spi = cells[1];
	*type = IRQ_TYPE_NONE;
	return *spi < SPI_COUNT ? 0 : -EINVAL;
}

int sim_interrupts_add(struct device *dev)
{
	static const struct irq_domain_ops ops = { .map = map_interrupt, .xlate = read_gic_cells };

	interrupts = irq_domain_create_linear(dev_fwnode(dev), SPI_COUNT, &ops, NULL);
	return interrupts ? 0 : -ENOMEM;
}

static enum hrtimer_restart ticker_expired(struct hrtimer *timer)
{
	struct sim_ticker *ticker = container_of(timer, struct sim_ticker, timer);
	bool interrupt;

	sim_wires_lock();
	interrupt = ticker->tick(ticker);
	sim_wires_unlock();

	if (interrupt)
		generic_handle_domain_irq(interrupts, ticker->spi);

	return HRTIMER_NORESTART;
}

void sim_ticker_init(struct sim_ticker *ticker, bool (*tick)(struct sim_ticker *ticker),
		     unsigned int spi)
{
	ticker->tick = tick;
	ticker->spi = spi;
	sim_timer_setup(&ticker->timer, ticker_expired);
}

/* How far the running period has come */
u64 sim_ticker_elapsed_ns(const struct sim_ticker *ticker)
{
	return ticker->period_ns ? (ktime_get() - ticker->started) % ticker->period_ns : 0;
}

/* A new @period_ns starts afresh. Unless a tick is @needed, periods pass unseen. */
void sim_ticker_run(struct sim_ticker *ticker, u64 period_ns, bool needed)
{
	if (period_ns != ticker->period_ns) {
		ticker->period_ns = period_ns;
		ticker->started = ktime_get();
		hrtimer_try_to_cancel(&ticker->timer);
	}

	if (!period_ns || !needed)
		hrtimer_try_to_cancel(&ticker->timer);
	else if (!hrtimer_is_queued(&ticker->timer))
		hrtimer_start(&ticker->timer,
			      ktime_add_ns(ktime_get(), period_ns - sim_ticker_elapsed_ns(ticker)),
			      HRTIMER_MODE_ABS);
}

u64 sim_frame_ns(const struct sim_video *video)
{
	return video->clock_khz ?
	       (u64)video->htotal * video->vtotal * NSEC_PER_MSEC / video->clock_khz : 0;
}

/* Reads XRGB8888 from memory, as a display controller's DMA does. */
void sim_fetch_line(u64 address, u32 pixels, struct sim_line *line)
{
	size_t size = min_t(u32, pixels, SIM_MAX_WIDTH) * sizeof(__le32);

	if (size && pfn_valid(PHYS_PFN(address + size - 1)))
		memcpy(line->pixels, phys_to_virt(address), size);
}

/* An SoC's model takes the node of its interrupt controller. */
static int (*const imx8mp[])(struct device *dev) = {
	sim_interrupts_add, imx8mp_clocks_add, imx8mp_display_add, imx8mp_pwm_add, NULL
};

static int (*const am62[])(struct device *dev) = {
	sim_interrupts_add, am62_display_add, am62_pwm_add, NULL
};

static int (*const am62_clocks[])(struct device *dev) = { am62_clocks_add, NULL };
static int (*const imx_tpm[])(struct device *dev) = { imx_tpm_add, NULL };

static int soc_probe(struct platform_device *pdev)
{
	int (*const *add)(struct device *dev) = device_get_match_data(&pdev->dev);
	int ret = 0;

	for (; *add && !ret; add++)
		ret = (*add)(&pdev->dev);

	return ret;
}

static const struct of_device_id soc_of_match[] = {
	{ .compatible = "sim,imx8mp", .data = imx8mp },
	{ .compatible = "sim,am62", .data = am62 },
	{ .compatible = "sim,am62-clocks", .data = am62_clocks },
	{ .compatible = "sim,imx-tpm", .data = imx_tpm },
	{ }
};
MODULE_DEVICE_TABLE(of, soc_of_match);

static struct platform_driver soc_driver = {
	.probe = soc_probe,
	.driver = {
		.name = "sim-soc",
		.of_match_table = soc_of_match,
		.suppress_bind_attrs = true,
	},
};

static int __init sim_soc_init(void)
{
	static const struct logic_iomem_region_ops low = { .map = map_block };
	static const struct logic_iomem_region_ops high = { .map = map_high_block };

	return logic_iomem_add_region(&low_addresses, &low) ?:
	       logic_iomem_add_region(&high_addresses, &high) ?:
	       platform_driver_register(&soc_driver);
}
module_init(sim_soc_init);

MODULE_DESCRIPTION("Register models of real SoCs for the virtual signage board");
MODULE_LICENSE("GPL");
