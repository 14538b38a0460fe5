import sys
from importlib import import_module
from pathlib import Path

if __name__ == "__main__":
    folder = Path(__file__).resolve().parent
    if not __package__:  # run as `python path/to/qeccheck`
        sys.path[0] = str(folder.parent)
    import_module(f"{__package__ or folder.name}.command").main()
