site_name: rassp
strict: true
use_directory_urls: false
theme:
  name: readthedocs
  highlightjs: false
validation:
  omitted_files: warn
  anchors: warn
markdown_extensions:
  - toc:
      permalink: true
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [python]
          options:
            filters: ["!^_"]
            show_source: false
            show_root_toc_entry: false
            heading_level: 1
            merge_init_into_class: true
            separate_signature: true
nav:
  - index.md
  - Using it:
      - tutorial.md
      - concepts.md
      - input-formats.md
      - separation.md
      - layouts.md
      - operations.md
      - simulation.md
      - output.md
      - page.md
  - Look-up:
      - command-line.md
      - api.md
      - reference.md
      - limits.md
  - How it works:
      - method.md
      - delay-search.md
      - expected-delay.md
      - milp.md
      - architecture.md
  - Evidence:
      - benchmarks.md
      - study.md
      - data.md
