# `make bench` measures the library against its targets and beside its rivals. With FFTW=0 it measures the
# targets only, with SUNDIALS=0 it leaves CVODE out, and with OUT=DIR it writes into DIR.
BENCH := $(BUILD)/tests/bench
BENCH_RESULTS := $(if $(OUT),"$$OUT",tests/bench/results$(if $(filter fftw3,$(PACKAGES)),,/without_fftw))
BENCH_DRAWS := $(filter fftw3,$(PACKAGES))

# Debian's SUNDIALS has no pkg-config file. This header came with version 6, and the core library with 7.
ifeq ($(origin SUNDIALS),undefined)
SUNDIALS := $(shell printf '\043include <sundials/sundials_context.h>\n' | \
              $(CC) $(CPPFLAGS) -E -x c - >/dev/null 2>&1 && echo 1)
endif
WITH_CVODE := $(filter 1,$(SUNDIALS))
SUNDIALS_LIBS = -lsundials_cvode -lsundials_nvecserial \
                $(if $(findstring /,$(shell $(CC) -print-file-name=libsundials_core.so)),-lsundials_core)

BENCH_SOURCES_FOR_LINT := $(filter-out $(if $(WITH_CVODE),,%/cvode.c),$(wildcard tests/bench/*.c tests/bench/*/*.c))
BENCH_OBJECTS := $(call objects-of,$(BENCH_SOURCES_FOR_LINT))

# The rivals are built for this very processor. -ffast-math is for compiling them only: a program that is
# linked with it changes the floating-point mode of all its code.
if-accepted = $(shell $(CC) -Werror $1 -E -x c /dev/null >/dev/null 2>&1 && echo $1)
RIVAL_FLAGS = $(strip -O3 -ffast-math $(call if-accepted,-march=native) $(call if-accepted,-mprefer-vector-width=512))
$(BUILD)/objects/tests/bench/%.o: private FILE_FLAGS = $(if $(WITH_CVODE),-DBENCH_HAVE_CVODE)
$(BUILD)/objects/tests/bench/rivals/%.o: private FILE_FLAGS = $(RIVAL_FLAGS)

$(eval $(call remember,$(BUILD)/bench-sources,$$(BENCH_SOURCES_FOR_LINT)))
$(BENCH_OBJECTS): $(BUILD)/bench-sources tests/bench/bench.mk

$(BENCH): $(BENCH_OBJECTS) $(STATIC)
	$(call link,$(if $(WITH_CVODE),$(SUNDIALS_LIBS)))

# The status 1 says that a figure was missed. The tables are written then too, so the diagram and the docs follow.
bench: private export BENCH_FLAGS = $(strip $(filter-out -I%,$(CFLAGS)) $(SANITIZERS))
bench: private export BENCH_RIVAL_FLAGS = $(RIVAL_FLAGS)
bench: $(BENCH) $(TOOL) | $(if $(BENCH_DRAWS),need-gnuplot)
	$(Q)OMP_NUM_THREADS=1 $(BENCH) $(BENCH_RESULTS) $(if $(BENCH_DRAWS),,--targets-only); status=$$?; \
	$(if $(BENCH_DRAWS),[ $$status -gt 1 ] || sh lib/plot/draw.sh tests/bench $(BENCH_RESULTS) $(BENCH_RESULTS) &&) \
	$(if $(OUT),,$(TOOL) quote README.md tests/bench/README.md &&) exit $$status
