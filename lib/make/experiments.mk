# Every folder in experiments/ with a main.c is an experiment, and a target.
EXPERIMENTS := $(sort $(patsubst experiments/%/main.c,%,$(filter experiments/%/main.c,$(wildcard experiments/*/main.c))))
PROGRAMS := $(EXPERIMENTS:%=$(BUILD)/bin/%)
# The order of EXPERIMENTS.md. Any others follow.
OURS := riesz exponential euler_vs_erk2 errata linear_quadrature smoothing spatial node_c2 rough_data box disc burgers \
        kernels subdiffusion high_order methods adaptive viscoelastic
IN_ORDER := $(filter $(EXPERIMENTS),$(OURS)) $(filter-out $(OURS),$(EXPERIMENTS))
DOCS := README.md EXPERIMENTS.md
DONE := $(BUILD)/done
.PHONY: $(EXPERIMENTS)

# A program is made of all .c files in its folder. It may read the folder's other files, so a change there runs it again.
DATA := $(filter-out %.c %.h %.gp,$(shell find experiments -type f ! -name '.*' | grep -v '[^A-Za-z0-9_./+-]'))
$(foreach name,$(EXPERIMENTS),$(eval $(BUILD)/bin/$(name): $(call objects-of,$(wildcard experiments/$(name)/*.c))))
$(PROGRAMS): $(STATIC)
	$(link)

# Under -j the experiments share the cores, so threads within them would only compete.
RUN = $(if $(filter-out -j1,$(filter -j%,$(MAKEFLAGS))),OMP_NUM_THREADS=$${OMP_NUM_THREADS:-1}) $(BUILD)/bin/$*

ifeq ($(OUT),)
ifneq ($(and $(ARGS),$(filter $(EXPERIMENTS) references tables figures orders verify docs,$(MAKECMDGOALS))),)
$(error ARGS needs OUT=DIR, because results/ holds the default settings only)
endif
results-of = results/$1
plots-of = plots/$1
# The stamps are in build/, so a fresh clone computes. Each also depends on the files that it stands for,
# so one that is deleted or overwritten is made again.
stamp = @mkdir -p $(DONE) && files=$$(ls -d $1/* 2>/dev/null | grep -v '[^A-Za-z0-9_./-]' | tr '\n' ' ') && \
        printf '%s: %s\n%s:\n' $@ "$$files" "$${files:-$@.none}" >$@.tmp && mv $@.tmp $@.d && touch $@
else
# One experiment goes into OUT itself, and several into a folder each.
results-of = "$$OUT"$(if $(filter-out $(EXPERIMENTS),$(MAKECMDGOALS))$(word 2,$(MAKECMDGOALS)),/$1)
plots-of = $(results-of)
DONE := $(BUILD)/elsewhere
.PHONY: $(foreach step,references tables figures,$(EXPERIMENTS:%=$(DONE)/%.$(step)))
endif

# xargs splits ARGS at spaces and honours quotes, and expands nothing.
with-args = $(if $(ARGS),printf '%s' "$$ARGS" | xargs env)

# Goals that go through all experiments print a line for each, in place of its tables.
BRIEF = $(and $(filter figures docs try-each,$(MAKECMDGOALS)),$(filter-out $(MAKECMDGOALS),$*))

$(foreach name,$(EXPERIMENTS),$(eval $(DONE)/$(name).references $(DONE)/$(name).tables: $(filter experiments/$(name)/%,$(DATA))))
$(EXPERIMENTS:%=$(DONE)/%.references): $(DONE)/%.references: $(BUILD)/bin/%
	$(Q)$(with-args) $(RUN) --reference-only --out=$(call results-of,$*)
	$(call stamp,results/$*)

# One of the library's tables or figures that was not written again is left from an earlier main.c, and would pass
# for fresh. $1 is the folder, and $2 the endings.
STANDARD := claims errors error_time surface points reference reference_error
remove-stale = $(if $(OUT),,@for file in $(foreach name,$(STANDARD),$(addprefix $1/$(name),$2)); do \
                   [ ! $$file -ot $@.started ] || rm -f $$file; done)

$(EXPERIMENTS:%=$(DONE)/%.tables): $(DONE)/%.tables: $(BUILD)/bin/%
	@rm -f $@ && mkdir -p $(DONE) && touch $@.started $(eval has-run-$* := 1)
	$(Q)$(with-args) $(RUN) $(if $(BRIEF),--quiet) --out=$(call results-of,$*)
	$(call remove-stale,results/$*,.csv .md .tex)
	$(call stamp,results/$*)

$(foreach name,$(EXPERIMENTS),$(eval $(DONE)/$(name).figures: $(wildcard experiments/$(name)/*.gp)))
$(EXPERIMENTS:%=$(DONE)/%.figures): $(DONE)/%.figures: $(DONE)/%.tables $(wildcard lib/plot/*.* lib/plot/parts/*) | need-gnuplot
	@rm -f $@ && touch $@.started
	$(Q)sh lib/plot/draw.sh experiments/$* $(call results-of,$*) $(call plots-of,$*) $(if $(BRIEF),>/dev/null)
	$(call remove-stale,plots/$*,.png .pdf)
	$(call stamp,plots/$*)

.PHONY: $(EXPERIMENTS:%=$(DONE)/%.line)
$(EXPERIMENTS:%=$(DONE)/%.line): $(DONE)/%.line: $(DONE)/%.figures $(TOOL)
	@claims=$$($(TOOL) count $(call results-of,$*)) && \
	    printf '  %-20s %-18s %s\n' $* "$$claims" "$$(ls -- $(call plots-of,$*) 2>/dev/null | grep '\.png$$' | paste -sd ' ' -)"

# A run computes its own references, so beside `tables` there is nothing more to do for them.
references: $(EXPERIMENTS:%=$(DONE)/%.$(if $(filter tables figures,$(MAKECMDGOALS)),tables,references))
tables: $(EXPERIMENTS:%=$(DONE)/%.tables)
figures: need-gnuplot $(IN_ORDER:%=$(DONE)/%.line)
	@claims=$$($(TOOL) count $(foreach name,$(IN_ORDER),$(call results-of,$(name)))) && \
	    printf '%s experiments: %s. Tables are in %s and figures in %s, and "make orders" lists the claims.\n' \
	        $(words $(EXPERIMENTS)) "$$claims" "$${OUT:-results}/" "$${OUT:-plots}/"

# A run prints its own tables. If there was no need for one, the stored tables are shown.
$(EXPERIMENTS): %: need-gnuplot $(DONE)/%.figures $(TOOL)
	@$(if $(has-run-$*),:,$(TOOL) show $(call results-of,$*))

# A second make goes on past failures, and leaves a mark for each experiment whose tables are up to date.
FRESH := $(BUILD)/fresh
.PHONY: try-each
try-each: $(IN_ORDER:%=$(FRESH)/%)
	@:
$(EXPERIMENTS:%=$(FRESH)/%): $(FRESH)/%: $(DONE)/%.tables
	@mkdir -p $(@D) && touch $@

orders: $(TOOL)
	@rm -rf $(FRESH)
	@$(MAKE) --keep-going try-each || true
	@set --; failed=; for name in $(IN_ORDER); do \
	    if [ -e $(FRESH)/$$name ]; then set -- "$$@" $(call results-of,$$name); else failed="$$failed $$name"; fi; \
	done; \
	$(TOOL) orders $(if $(filter 1,$(JUDGED)),--judged,--) "$$@"; status=$$?; \
	[ -z "$$failed" ] || { echo "FAILED to build or run, and not listed:$$failed" >&2; exit 1; }; exit $$status

docs: tables $(TOOL)
	$(Q)$(TOOL) quote $(DOCS)

RECOMPUTED := $(EXPERIMENTS:%=$(BUILD)/verify/%)
.PHONY: $(RECOMPUTED) empty-verify
empty-verify:
	@rm -rf $(BUILD)/verify
$(RECOMPUTED): $(BUILD)/verify/%: $(BUILD)/bin/% empty-verify
	$(Q)$(RUN) --quiet --out $@
verify: $(RECOMPUTED) $(TOOL)
	$(Q)$(TOOL) verify results $(BUILD)/verify $(DOCS)

new:
	@sh lib/tools/new.sh "$$NAME" $(TARGETS)
