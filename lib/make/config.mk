# What this machine has, and the flags that follow from it.
BUILD := build
CFLAGS ?= -O2
PKG_CONFIG ?= pkg-config
GNUPLOT ?= gnuplot
export GNUPLOT

has-package = $(shell $(PKG_CONFIG) --exists $1 2>/dev/null && echo 1)
has-command = $(shell command -v $(firstword $1) >/dev/null 2>&1 && echo 1)
package-flags = $(shell $(PKG_CONFIG) $1 2>/dev/null)

# $(call need,target,found,what,Debian package): a target that fails if the thing was not found.
define need
.PHONY: $1
$1:
ifneq ($2,1)
	@echo "$3 is missing. Install it with 'make setup', or with 'sudo apt-get install $4'." >&2; exit 1
endif
endef
$(eval $(call need,need-compiler,$(call has-command,$(CC)),The C compiler $(firstword $(CC)),build-essential))
$(eval $(call need,need-pkg-config,$(call has-command,$(PKG_CONFIG)),pkg-config,pkg-config))
$(eval $(call need,need-gsl,$(call has-package,gsl),GSL,libgsl-dev))
$(eval $(call need,need-check,$(call has-package,check),The test framework Check,check))
$(eval $(call need,need-gnuplot-command,$(call has-command,$(GNUPLOT)),gnuplot,gnuplot-nox))
.PHONY: need-gnuplot
need-gnuplot: need-gnuplot-command
	@sh lib/plot/check.sh
need-gsl need-check: need-compiler need-pkg-config

FFTW ?= $(call has-package,fftw3)
OPENMP ?= $(shell printf '\043include <omp.h>\nint main(void) { return !omp_get_max_threads(); }\n' | \
            { probe=$$(mktemp) && $(CC) -fopenmp -x c - -o "$$probe" 2>/dev/null && echo 1; rm -f "$$probe"; })
PACKAGES := gsl $(if $(filter 1,$(FFTW)),fftw3)
$(eval $(call need,need-fftw,$(if $(filter fftw3,$(PACKAGES)),$(call has-package,fftw3),1),FFTW,libfftw3-dev))
THREADS := -pthread $(if $(filter 1,$(OPENMP)),-fopenmp)
SANITIZERS := $(if $(filter 1,$(SANITIZE)),-g -fsanitize=address$(shell echo ,)undefined -fno-sanitize-recover=all)
VECTOR_PATHS := $(if $(filter x86_64%,$(shell $(CC) -dumpmachine 2>/dev/null)),avx2 avx512)

VRK_CPPFLAGS := -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -Ilib/include -Ilib $(call package-flags,--cflags $(PACKAGES)) \
                $(if $(filter fftw3,$(PACKAGES)),-DVRK_HAVE_FFTW) $(if $(VECTOR_PATHS),-DVRK_HAVE_AVX)
VRK_CFLAGS := -std=c11 -Wall -Wextra -fPIC -fvisibility=hidden $(THREADS) $(SANITIZERS)
VRK_LIBS := $(call package-flags,--libs $(PACKAGES)) -lm
COMPILE = $(CC) $(VRK_CPPFLAGS) $(CPPFLAGS) $(VRK_CFLAGS) $(CFLAGS)
LINK = $(CC) $(THREADS) $(SANITIZERS) $(CFLAGS) $(LDFLAGS)

# $(call remember,file,text): a file whose date changes when the text does.
define remember
ifneq ($$(strip $$(file <$1)),$$(strip $2))
.PHONY: $1-changed
$1: $1-changed
endif
$1: export TEXT = $2
$1:
	@mkdir -p $$(@D) && printf '%s\n' "$$$$TEXT" >$$@
endef
$(eval $(call remember,$(BUILD)/flags,$$(COMPILE) $$(LDFLAGS) $$(VRK_LIBS)))

# V=1 shows the commands.
Q := $(if $(V),,@)
say = $(if $(V),:,printf '  %-8s%s\n' $1 $@)
