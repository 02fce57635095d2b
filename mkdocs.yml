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
            extensions: [docs/reference/api_pages.py]
            filters: ["!^_"]
            inherited_members: true
            merge_init_into_class: true
            show_bases: false
            show_root_heading: true
            show_source: false

nav:
  - Overview: index.md
  - tutorial.md
  - Guides:
      - guides/bases.md
      - guides/ideals.md
      - guides/quotients.md
      - guides/notation.md
      - guides/routes.md
      - guides/homology.md
      - guides/proofs.md
      - guides/monoids.md
      - guides/rewriting.md
      - guides/steps.md
      - guides/new-ring.md
      - guides/long-runs.md
      - guides/notebooks.md
  - Reference:
      - reference/command-line.md
      - reference/formats.md
      - reference/expressions.md
      - reference/rings.md
      - reference/options.md
  - Python API:
      - reference/api/algebras.md
      - reference/api/rings.md
      - reference/api/f4.md
      - reference/api/modules.md
      - reference/api/structure.md
      - reference/api/homology.md
      - reference/api/proofs.md
      - reference/api/monoids.md
      - reference/api/rewrite.md
      - reference/api/tools.md
      - reference/api/testing.md
  - Mathematics:
      - mathematics/criterion.md
      - mathematics/modular.md
      - mathematics/parameters.md
      - mathematics/structure.md
      - mathematics/notation.md
      - mathematics/routes.md
      - mathematics/methods.md
      - mathematics/homology.md
      - mathematics/worked-proofs.md
  - Inside:
      - architecture.md
      - performance.md
