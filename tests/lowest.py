"""Prints the lowest versions that pyproject.toml allows, as constraints: `make test-lowest`."""

import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text())["project"]
extras = project["optional-dependencies"]
for requirement in (*project["dependencies"], *extras["plot"], *extras["test"]):
    if ">=" in requirement:
        print(requirement.replace(">=", "=="))
