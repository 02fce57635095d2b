site_name: ncrewrite
site_description: Strong noncommutative Gröbner bases over Euclidean rings
# The site loads nothing from the network, and its pages open straight from the disk.
use_directory_urls: false
theme:
  name: readthedocs
  highlightjs: false
  navigation_depth: 3
extra_css: [style.css]
exclude_docs: "*.py*"

validation:
  omitted_files: warn
  anchors: warn

markdown_extensions:
  - pymdownx.betterem:
      smart_enable: all # x*y*z is a product, not emphasis
  - pymdownx.highlight:
      noclasses: true
  - pymdownx.superfences

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_section_style: list
            extensions: [docs/reference/fence_examples.py]
            filters: ["!^_"]
            inherited_members: true
            merge_init_into_class: true
            show_bases: false
            show_root_heading: true
            show_source: false

nav:
  - Overview: index.md
  - Start:
      - tutorial.md
      - coming-from.md
  - Computing:
      - bases.md
      - rings.md
      - new-ring.md
      - splittings.md
      - ideal-operations.md
      - modules.md
  - Quotients:
      - quotients.md
      - structure.md
      - presentations.md
  - Proofs:
      - certificates.md
      - proving.md
      - worked-proofs.md
  - Monoids and rewriting:
      - monoids.md
      - subgroups.md
      - prefix-reduction.md
      - string-rewriting.md
      - rewriting.md
  - Files and runs:
      - command-line.md
      - formats.md
      - expressions.md
      - long-runs.md
      - sweeps.md
      - notebooks.md
  - Inside:
      - architecture.md
      - criterion.md
      - performance.md
      - testing.md
  - Reference:
      - reference/algebras.md
      - reference/rings.md
      - reference/modules.md
      - reference/structure.md
      - reference/proofs.md
      - reference/monoids.md
      - reference/rewrite.md
      - reference/tools.md
      - reference/testing.md
