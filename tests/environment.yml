# The outside readers of our tables, the peers of the benchmarks, and what builds, tests and lints our Python.
# micromamba create -p DIR -f tests/environment.yml installs them, and PYTHON_ENVIRONMENT=DIR names them to the tests.
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pyarrow
  - pandas
  - polars
  - python-duckdb
  - pyspark=4.1
  - openjdk=17
  - scipy
  - scikit-learn
  - datasketch=1.10
  - r-quanteda
  - r-jsonlite
  - r-nanoparquet
  - pip
  - hatchling
  - pyelftools
  - auditwheel
  - pytest
  - nbclient
  - ipykernel
  - ruff=0.16
  - mypy=1.20
  - pandas-stubs
  - scipy-stubs
