TEST_SOURCES := $(filter-out tests/bench/% tests/release/%,$(wildcard tests/*.c tests/*/*.c))
SUITES := $(shell sed -n 's/^TCase \*\([a-z_0-9]*\)(void)$$/SUITE(\1)/p' $(TEST_SOURCES))
TEST_FLAGS := -Itests $(call package-flags,--cflags check) -Wno-unused-parameter -Wno-missing-field-initializers \
              -DSUITES='$(SUITES)'
TEST_LIBS := $(foreach name,malloc calloc realloc free,-Wl,--wrap=$(name)) $(call package-flags,--libs check)

$(call objects-of,$(TEST_SOURCES)): private FILE_FLAGS = $(TEST_FLAGS)
$(call objects-of,$(TEST_SOURCES)): | need-check
$(eval $(call remember,$(BUILD)/suites,$$(SUITES)))
$(call objects-of,tests/main.c): $(BUILD)/suites
$(BUILD)/tests/suites: $(call objects-of,$(TEST_SOURCES)) $(STATIC)
	$(call link,$(TEST_LIBS))

test: need-check need-gnuplot all $(TOOL) $(BUILD)/tests/suites
	@VRK_PROGRAMS=$(BUILD)/bin $(BUILD)/tests/suites
	@BUILD='$(BUILD)' CC='$(CC)' CXX='$(CXX)' SANITIZERS='$(SANITIZERS)' sh tests/workflow/run.sh

include tests/bench/bench.mk

# ---- Lint ----
SOURCES := $(wildcard lib/*/*.c lib/*/*/*.c experiments/*/*.c)
FORMATTED := $(filter-out tests/release/%,\
             $(wildcard $(foreach folder,lib/* lib/*/* experiments/* tests tests/* tests/*/*,$(folder)/*.[ch])))
STRICT := -Werror -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes \
          -Wcast-qual -Wvla -Wundef -Wformat=2 -Wno-format-nonliteral
TIDY := $(addprefix lint-tidy/,$(SOURCES) $(TEST_SOURCES) $(BENCH_SOURCES_FOR_LINT))
$(foreach tool,clang-format clang-tidy cppcheck,\
    $(eval need-$(tool): ; @command -v $(tool) >/dev/null || \
           { echo "$(tool) is missing. Install it with 'sudo apt-get install $(tool)'." >&2; exit 1; }))
.PHONY: $(TIDY) lint-circles lint-format lint-warnings lint-cppcheck need-clang-format need-clang-tidy need-cppcheck

lint: lint-circles lint-format lint-warnings lint-cppcheck $(TIDY)

format: need-clang-format
	$(Q)clang-format -i $(FORMATTED)

lint-format: need-clang-format
	$(Q)clang-format --dry-run --Werror $(FORMATTED)

lint-circles: $(TOOL)
	$(Q)sh tests/circles.sh $(BUILD)/objects

lint-warnings:
	$(Q)$(MAKE) BUILD=$(BUILD)/strict CFLAGS='-O2 $(STRICT)' all $(BUILD)/strict/tools/tables
	$(Q)$(MAKE) BUILD=$(BUILD)/strict-plain CFLAGS='-O2 $(STRICT)' FFTW=0 OPENMP=0 VECTOR_PATHS= $(BUILD)/strict-plain/libvrk.a

lint-cppcheck: need-cppcheck
	$(Q)cppcheck --quiet --error-exitcode=1 --enable=warning,style,performance,portability --std=c11 --inline-suppr \
	    -Ilib/include -Ilib $(SOURCES)

$(TIDY): lint-tidy/%: need-clang-tidy need-gsl need-check
	$(Q)log=$$(clang-tidy --quiet $* -- -std=c11 $(VRK_CPPFLAGS) $(TEST_FLAGS) 2>&1) || { echo "$$log"; exit 1; }
