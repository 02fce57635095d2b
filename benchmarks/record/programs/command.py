"""The `ncrewrite` command, which ends by noting the kernel's multiply-adds if it counts them."""

import sys

from algebras.cli import main

status = main()
if count := getattr(sys.modules.get("algebras._kernel"), "multiply_adds", None):
    print(f"multiply-adds: {count()}", file=sys.stderr)
sys.exit(status)
