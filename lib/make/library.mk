# Each file is made under another name and then renamed, so a build that is killed leaves nothing half made.
VERSION := $(shell sed -n 's/.*define VRK_VERSION "\(.*\)"/\1/p' lib/include/vrk.h)
SONAME := libvrk.so.$(firstword $(subst ., ,$(VERSION)))
STATIC := $(BUILD)/libvrk.a
SHARED := $(BUILD)/libvrk.so
TOOL := $(BUILD)/tools/tables

objects-of = $(patsubst %.c,$(BUILD)/objects/%.o,$1)
LIBRARY_SOURCES := $(filter-out lib/tools/% lib/template/%,$(wildcard lib/*/*.c lib/*/*/*.c))
# A file named loops.c is compiled once more for each vector path.
LOOP_SOURCES := $(filter %/loops.c,$(LIBRARY_SOURCES))
VECTOR_OBJECTS := $(foreach path,$(VECTOR_PATHS),$(LOOP_SOURCES:%.c=$(BUILD)/objects/%-$(path).o))
LIBRARY_OBJECTS := $(VECTOR_OBJECTS) $(call objects-of,$(LIBRARY_SOURCES))
$(eval $(call remember,$(BUILD)/sources,$$(LIBRARY_SOURCES)))

# The library rounds to integers by adding and subtracting, carries rounding errors along, and looks for NaN.
# These flags let a compiler drop all that. In a link they change the floating-point mode of the whole process.
UNSAFE_MATH := $(filter -Ofast --optimize=fast -ffast-math --fast-math -funsafe-math-optimizations \
    -ffinite-math-only -fassociative-math -freciprocal-math -fno-signed-zeros -fno-honor-nans -fno-honor-infinities \
    -fapprox-func -ffp-model=fast -ffp-model=aggressive -fcx-limited-range -fcomplex-arithmetic=basic \
    -fsingle-precision-constant -mfpmath=387 -mdaz-ftz -mpc32 -mpc64,$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(LDLIBS))
refuse-unsafe-math = $(if $(UNSAFE_MATH),$(error vrk needs IEEE arithmetic, and $(firstword $(UNSAFE_MATH)) would \
    make its results wrong. Build it without that flag: a program of your own may still use it))

# Each recipe is one line, because a shell for each line would take a good part of the build's time.
begin = $(refuse-unsafe-math)$(Q)$(call say,$1) && { [ -d $(@D) ] || mkdir -p $(@D); }
compile = $(call begin,compile) && $(COMPILE) $(FILE_FLAGS) -pipe -MMD -MP -MT $@ -MF $@.d.tmp -c $< -o $@.tmp && \
          mv $@.d.tmp $@.d && exec mv $@.tmp $@
link = $(call begin,link) && $(LINK) $(filter %.o,$^) $(filter %.a,$^) $1 $(VRK_LIBS) $(LDLIBS) -o $@.tmp && \
       exec mv $@.tmp $@

$(BUILD)/objects/%.o: %.c $(BUILD)/flags | need-gsl need-fftw
	$(compile)

$(BUILD)/objects/%-avx2.o: %.c $(BUILD)/flags | need-gsl need-fftw
	$(compile)

$(BUILD)/objects/%-avx512.o: %.c $(BUILD)/flags | need-gsl need-fftw
	$(compile)

FLAGS_avx2 := -ffp-contract=fast -DVRK_PATH_AVX2 -mavx2 -mfma
FLAGS_avx512 := -ffp-contract=fast -DVRK_PATH_AVX512 -mavx2 -mfma -mavx512f -mavx512dq
$(VECTOR_OBJECTS): private FILE_FLAGS = $(FLAGS_$(patsubst loops-%.o,%,$(@F)))
$(call objects-of,$(LOOP_SOURCES)): private FILE_FLAGS = -ffp-contract=fast
# The literal engine is a baseline in the benchmark, so its sums are vectorised too.
$(BUILD)/objects/lib/solver/literal.o: private FILE_FLAGS = -ftree-vectorize
# Callbacks need not use all their arguments, and the terms of a tableau need not give their node.
$(BUILD)/objects/experiments/%.o: private FILE_FLAGS = -Wno-unused-parameter -Wno-missing-field-initializers

$(STATIC): $(LIBRARY_OBJECTS) $(BUILD)/sources
	$(call begin,archive) && rm -f $@.tmp && $(AR) rcs $@.tmp $(LIBRARY_OBJECTS) && mv $@.tmp $@

# OpenMP's threads outlast a solve, so dlclose must not unload the code that they wait in.
SHARED_FLAGS := -shared -Wl,-z,nodelete -Wl,-soname,$(SONAME) -Wl,--version-script=lib/make/exports.map
$(SHARED): $(LIBRARY_OBJECTS) $(BUILD)/sources lib/make/exports.map
	@ln -sf libvrk.so $(BUILD)/$(SONAME)
	$(call link,$(SHARED_FLAGS))

$(TOOL): $(call objects-of,$(wildcard lib/tools/*.c)) $(STATIC)
	$(link)
