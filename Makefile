SOLUTION := CorpusPipeline.sln
TOOL := bin/corpus-pipeline
NATIVE := artifacts/native/corpus-pipeline
SOURCES := $(shell find stages pipeline/Cli pipeline/Library -type f) Directory.Build.props Directory.Packages.props
export DOTNET_NOLOGO := 1
export ORDINARY_TOOL := $(CURDIR)/$(TOOL)

# Paths reach the shell through the environment, so that spaces, quotes and $ in them stay text.
OUT ?= out
export RUN_INPUT := $(value INPUT)
export RUN_OUT := $(value OUT)
unexport INPUT OUT

# The tests on real corpora run where CORPORA is set, or where make corpora has filled its default.
CORPORA ?= $(wildcard $(CURDIR)/data/corpora)
CORPORA_FOLDER := $(or $(CORPORA),$(CURDIR)/data/corpora)
CORPORA_LIST ?= tests/corpora.tsv
export CORPORA

.PHONY: build native wheel run test test-slow test-native test-wheel test-platforms format lint pack corpora paper bench main-text-weights clean

build: $(TOOL)

# Compiled ahead of time for this machine, so that short jobs start quickly.
$(TOOL): $(SOURCES)
	dotnet publish pipeline/Cli -c Release --use-current-runtime --no-self-contained -p:PublishReadyToRun=true -o bin -v quiet
	@touch $@

native: $(NATIVE)

# It needs clang and zlib's headers. CPU=x86-64-v2 makes one for processors without AVX2.
CPU ?= $(if $(filter x86_64,$(shell uname -m)),x86-64-v3)
$(NATIVE): $(SOURCES) artifacts/native-build/cpu-$(or $(CPU),any)
	dotnet publish pipeline/Cli -c Release --use-current-runtime -p:Native=true -p:IlcInstructionSet=$(CPU) \
	  --artifacts-path artifacts/native-build -o artifacts/native-build/out -v quiet
	mkdir -p $(@D)
	cp artifacts/native-build/out/corpus-pipeline $@

artifacts/native-build/cpu-%:
	@mkdir -p $(@D)
	@rm -f $(@D)/cpu-*
	@touch $@

# pip fetches what it needs to build the wheel, unless PYTHON_ENVIRONMENT has it already.
PIP_WHEEL := $(if $(PYTHON_ENVIRONMENT),"$(PYTHON_ENVIRONMENT)/bin/python" -m pip wheel --no-build-isolation,python3 -m pip wheel)
wheel: native
	rm -rf artifacts/wheel
	$(PIP_WHEEL) --quiet --no-deps --wheel-dir artifacts/wheel ./pipeline/Python
	@ls artifacts/wheel/*.whl

run: build
	@if [ -n "$$RUN_INPUT" ]; then $(TOOL) run -o "$$RUN_OUT" --overwrite -- "$$RUN_INPUT"; \
	else $(TOOL) run --config configs/sample.toml -o "$$RUN_OUT" --overwrite; fi

test: build
	dotnet test tests/CorpusPipeline.Tests -c Release --filter "Speed!=Slow$(if $(FILTER),&$(FILTER))"

test-slow: build
	dotnet test tests/CorpusPipeline.Tests -c Release --filter "Speed=Slow$(if $(FILTER),&$(FILTER))"

# The tests that call the tool, on the native build, and those that set it against the ordinary one.
NATIVE_TESTS := Native AwkwardCase CommandLine Content Export FrequencyList Inspect Metadata Misread Ngram Select StoredFormat Upgrade
test-native: build native
	NATIVE_TOOL=$(CURDIR)/$(NATIVE) dotnet test tests/CorpusPipeline.Tests -c Release \
	  --filter "$(subst $() ,|,$(NATIVE_TESTS:%=FullyQualifiedName~.%Tests))"

# The Python module and the guide's Python, from the wheel as a user installs it.
test-wheel: wheel
	bash tests/Wheel/run artifacts/wheel/*.whl $(if $(FILTER),-k "$(FILTER)")

# The Windows build under Wine, and the ARM64 build under QEMU.
test-platforms: build
	bash tests/Platforms/prepare "$(CURDIR)/artifacts/platforms"
	PLATFORM_BUILDS="$(CURDIR)/artifacts/platforms" dotnet test tests/CorpusPipeline.Tests -c Release --filter PlatformTests

# CSharpier wraps long lines; dotnet format has the last word where the two disagree.
format:
	dotnet tool restore
	dotnet csharpier format stages pipeline tests
	dotnet format whitespace $(SOLUTION)

lint:
	dotnet format $(SOLUTION) --verify-no-changes
	dotnet build $(SOLUTION) -c Release -v quiet

# PLATFORMS="linux-x64 win-x64" names the systems that get a compiled tool. The default is this one.
pack:
	dotnet pack $(SOLUTION) -c Release -o artifacts/packages -v quiet $(if $(PLATFORMS),"-p:ToolPlatforms=$(PLATFORMS)")

corpora:
	bash tests/fetch-corpora "$(CORPORA_LIST)" "$(CORPORA_FOLDER)"

PAPER_CORPORA := industry-sector-7 odp-csv wikiextractor-en-2018ids
PAPER_RUNS := $(PAPER_CORPORA:%=artifacts/paper/%-english)
paper: build $(if $(CORPORA),,corpora)
	@set -e; for corpus in $(PAPER_CORPORA); do for list in english none; do \
	  echo "== $$corpus, --stop-words $$list"; \
	  $(TOOL) run "$(CORPORA_FOLDER)/$$corpus" --stop-words $$list -o "artifacts/paper/$$corpus-$$list" --overwrite; \
	done; done
	$(TOOL) compare $(foreach tables,corpus synthetic,$(PAPER_RUNS:%=%/$(tables))) \
	  $(firstword $(PAPER_RUNS))/synthetic-topic $(firstword $(PAPER_RUNS))/synthetic-zipf \
	  --name IS --name ODP --name Wiki -o artifacts/paper/figures --overwrite
	cp artifacts/paper/figures/figures/panels_regularities.svg docs/figure-1.svg
	cp artifacts/paper/figures/figures/panels_models.svg docs/figure-3.svg

bench: build native $(if $(CORPORA),,corpora)
	CORPORA="$(CORPORA_FOLDER)" dotnet run --project tests/CorpusPipeline.Benchmarks -c Release -- $(ONLY)

# LABELLED_PAGES is a folder with pages/ and truth.jsonl, as docs/web-pages.md describes it.
main-text-weights:
	dotnet run --project tests/CorpusPipeline.Training -c Release -- "$$LABELLED_PAGES" stages/Markup/MainText/main-text.tsv

clean:
	rm -rf bin artifacts
