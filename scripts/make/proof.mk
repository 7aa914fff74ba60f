# SPDX-License-Identifier: GPL-2.0-only
# The figures in Documentation/measurements.md, and the tests of the tests.

.PHONY: bench coverage mutate

bench: test-setup ## the packer's speed, start and recovery times, and .ko sizes, beside mainline's drivers
	@scripts/setup bench
	@PYTHONPATH=tools/selftests /usr/bin/python3 tools/bench/bench.py

coverage: test-setup ## the share of the lines under drivers/ that the tests run; fails below 90%
	@PYTHONPATH=tools/selftests /usr/bin/python3 tools/coverage/measure.py

mutate: test-kernel = 6.12
mutate: test-setup ## change each value in the panel tables; a test must fail for every change
	@PYTHONPATH=tools/selftests /usr/bin/python3 tools/mutate/mutate.py
