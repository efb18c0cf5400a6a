#!/bin/bash
# shellcheck source=tests/volumes/common.sh
. "$L2OPT_TEST_SRCDIR/tests/volumes/common.sh"
run_python manual.py
