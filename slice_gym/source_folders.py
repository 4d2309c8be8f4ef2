"""The folders that hold slice-gym's modules.

In a clone, `agents` and `baselines` stand beside this folder, and a symlink to each stands inside.
Where git makes no symlinks, as on Windows, those two are plain files, so Python must look beside.
"""

import sys
from pathlib import Path

SOURCE_FOLDERS = [Path(__file__).parent]
if (SOURCE_FOLDERS[0] / "baselines").is_file():
    SOURCE_FOLDERS.append(SOURCE_FOLDERS[0].parent)
    sys.modules["slice_gym"].__path__.append(str(SOURCE_FOLDERS[1]))
