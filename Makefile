# `make help` lists the targets. The rules are in lib/make/ and tests/tests.mk.
ifneq ($(filter 3.% 4.0 4.0.% 4.1 4.1.%,$(MAKE_VERSION)),)
$(error This is GNU make $(MAKE_VERSION), and vrk needs 4.2 or later)
endif

define HELP
make setup        install the packages
make all          build the library and every experiment
make figures      compute every table and draw every figure
make tables       the references and tables only
make references   the references only
make NAME         one experiment, through to its figure:
                    $(EXPERIMENTS)
                  with ARGS='--rho 1.1,1.9' OUT=DIR: other settings, into DIR
make orders       every claim: expected order, observed order, verdict
                  with JUDGED=1: fail if a claim has no verdict
make verify       recompute everything, and compare it with results/ and the docs
make docs         copy the tables in results/ into README.md and EXPERIMENTS.md
make new NAME=x   start the experiment folder experiments/x
make test         run the tests
make lint         clang-format, clang-tidy, cppcheck, and warnings as errors
make bench        measure the speed, beside the rivals
make install      honours PREFIX and DESTDIR, as does uninstall
make clean        remove build/ and the PDF figures

Variables: CC, CFLAGS, LDFLAGS, FFTW=0, OPENMP=0, SANITIZE=1, BUILD=DIR
It needs GNU make 4.2 and gnuplot 5.2, or later versions.
endef

TARGETS := all setup references tables figures orders verify docs new test lint format bench install uninstall \
           clean help

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:

# What the user typed reaches the recipes through the environment, so make and the shell leave it as text.
PREFIX ?= /usr/local
$(foreach name,ARGS OUT NAME PREFIX DESTDIR,$(eval override $(name) := $$(value $(name)))$(eval export $(name)))

# These goals change what the others find, or must have the machine to themselves. Beside other goals,
# each goal gets a make of its own, in the order given.
ifneq ($(and $(filter setup clean new orders verify bench uninstall,$(MAKECMDGOALS)),$(word 2,$(MAKECMDGOALS))),)

.PHONY: $(MAKECMDGOALS) one-by-one
$(MAKECMDGOALS): one-by-one
	@:
one-by-one:
	@for goal in $(MAKECMDGOALS); do $(MAKE) $$goal || exit; done

else

.PHONY: $(TARGETS)
include lib/make/config.mk lib/make/library.mk lib/make/experiments.mk lib/make/install.mk tests/tests.mk

all: $(STATIC) $(SHARED) $(PROGRAMS)

setup:
	@sh lib/tools/setup.sh $(EXTRA_PACKAGES)

clean:
	rm -rf $(BUILD) plots/*/*.pdf

help:
	@: $(info $(HELP))

-include $(if $(wildcard $(BUILD)),$(shell find $(BUILD)/objects $(BUILD)/done -name '*.d' 2>/dev/null))

endif
